// Improves a large design region by region, for k = 2, where the paths that test an exchange can run round the whole
// network. The sites are halved again and again. While one half is worked on, the design's links in the other count as
// built, and the presolve shrinks them to about the size of the border. So a pass takes time n log n, and each small
// region at the end is a problem of its own, whose designs are exactly those that complete the rest.
#pragma once

#include <cstdint>
#include <vector>

#include "search/neighbourhood.hpp"

namespace kconnect {

struct RegionPass {
  enum class Way : std::uint8_t {
    descend,
    kick,
    round,  ///< From the LP's solution.
    solve,  ///< By a short search, among the links on which the design and the LP differ.
  };

  Way way;
  int most_candidates;  ///< Of one region.
};

/// New links come from the guide. Only the first two ways do without its LP solution.
Resolved improve_regions(const Instance& instance, const Design& start, const Guide& guide, RegionPass pass,
                         const Families& families, std::mt19937_64& random, const Deadline& deadline);

}  // namespace kconnect
