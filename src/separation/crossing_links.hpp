// Finds the links that leave some ranges of an order of the sites, in time that depends on those links and not on the
// ranges' lengths. A binary tree over the order knows how far the links of each stretch reach.
#pragma once

#include <optional>
#include <vector>

#include "graph/heaviest_forest.hpp"
#include "inequalities/crossing.hpp"

namespace kconnect {

class CrossingLinks {
 public:
  /// Keeps references to both. The order is the forest's.
  CrossingLinks(const LinkGraph& links, const HeaviestForest& forest);

  /// The links between two parts, V0 included; nothing if there are more than `most`. The ranges must ascend.
  [[nodiscard]] std::optional<std::vector<Edge>> find(const RangedParts& parts, int most) const;

 private:
  struct Reach {
    int lowest;
    int highest;
  };

  const LinkGraph& links_;
  const HeaviestForest& forest_;
  int leaves_;
  std::vector<Reach> tree_;  // Node i has the children 2i and 2i + 1.
};

}  // namespace kconnect
