// Among relays the degree rows say next to nothing, and cuts come a few links at a time. Dual ascent gives many of the
// right ones at once, and a bound before any LP is solved.
#pragma once

#include "graph/neighbours.hpp"
#include "lp/multipliers.hpp"
#include "model/deadline.hpp"

namespace kconnect {

/// For an instance with Needs.
Multipliers ascent_multipliers(const Instance& instance, const Neighbours& neighbours, const Cutoff& cutoff,
                               const Deadline& deadline);

}  // namespace kconnect
