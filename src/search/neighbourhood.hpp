// Exact re-solving of a neighbourhood. A region is grown from a place where the best design and the LP disagree. The
// design's links stay as they are outside it, and a short branch-and-cut search chooses the links inside anew.
#pragma once

#include <random>
#include <vector>

#include "search/context.hpp"

namespace kconnect {

struct Resolved {
  Design design;  ///< No dearer than the one that it started from.
  double work = 0;
};

/// The best design that branch and cut finds in so many nodes.
Resolved search_briefly(const Instance& part, Design start, WarmStart head_start, int most_nodes,
                        const Families& families, std::uint64_t seed, const Deadline& deadline);

/// `rows` hold for the whole problem, and give the short search a head start.
Resolved resolve_around(const Context& context, const Support& support, const std::vector<RowWithSlack>& rows,
                        std::mt19937_64& random, const Deadline& deadline);

}  // namespace kconnect
