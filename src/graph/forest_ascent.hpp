// Dual ascent at k = 2 on the cuts round the subtrees of a forest of fixed links, from the leaves up: each cut's
// multiplier rises until one more link across it is paid for. Against node failures the subtree's parent fails.
// On a path that is rooted at an end each link covers an interval, and then both the bound and the links are optimal.
#pragma once

#include <vector>

#include "graph/heaviest_forest.hpp"
#include "model/instance.hpp"

namespace kconnect {

struct ForestAscent {
  std::vector<double> raised;  ///< For each place of the forest.
  double bound = 0;
  /// Candidates that are paid for, and cross each cut that needs one. They need not be a whole design.
  std::vector<Edge> links;
};

/// Over the listed candidates and these unlisted ones, in time m log² m.
ForestAscent ascend_forest(const Instance& instance, const HeaviestForest& forest, const std::vector<Edge>& pairs = {});

}  // namespace kconnect
