// Along a long thin network the cuts are nested thousands deep, and each round of the LP finds only some of them. Dual
// ascent on the fixed links' forest (graph/forest_ascent.hpp) gives the right ones at once, a bound and a design.
#pragma once

#include <optional>

#include "search/context.hpp"

namespace kconnect {

/// Offers its design to the incumbent. Nothing unless k = 2, the forest is deep, and the bound is a good one.
std::optional<Multipliers> ascend_if_thin(Context& context, const Deadline& deadline);

}  // namespace kconnect
