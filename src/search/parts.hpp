// One tree over independent parts (presolve/independent_parts.hpp) is as large as the product of their own trees. So a
// search that has begun to branch hands each part to a search of its own, and gets the sum of their bounds and the
// union of their designs. Most problems end at the root, where one LP for all parts is the quicker.
#pragma once

#include <cstdint>

#include "search/search.hpp"

namespace kconnect {

struct PartsEffort {
  Tally tally;
  std::int64_t nodes = 0;
  std::int64_t lp_iterations = 0;
};

/// Runs the search for a few subproblems, and then its parts, if it has any. No step proves their bound, so this is
/// not for a search that is stored.
PartsEffort search_by_parts(Search& search, const RunLimits& limits);

/// The second half of that: until each part is done, or a limit is met.
PartsEffort solve_parts(Context& context, const RunLimits& limits);

}  // namespace kconnect
