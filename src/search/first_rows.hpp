// Among relays the degree rows say next to nothing, and cuts come a few links at a time. Dual ascent gives many of the
// right ones at once, and a bound before any LP is solved. Each of its cuts has paid for a link that no later one
// holds, so cuts and links form a triangular basis, from which the dual simplex method goes on where the ascent ended.
#pragma once

#include "graph/neighbours.hpp"
#include "lp/relaxation.hpp"

namespace kconnect {

struct FirstRows {
  Multipliers multipliers;
  WarmStart start;
};

/// For an instance with Needs.
FirstRows find_first_rows(const Instance& instance, const Neighbours& neighbours, const Cutoff& cutoff,
                          const Deadline& deadline);

inline Multipliers ascent_multipliers(const Instance& instance, const Neighbours& neighbours, const Cutoff& cutoff,
                                      const Deadline& deadline) {
  return find_first_rows(instance, neighbours, cutoff, deadline).multipliers;
}

}  // namespace kconnect
