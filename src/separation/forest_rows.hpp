// Cuts, node cuts and partitions whose parts are ranges of a forest's places, each described in the shortest way.
#pragma once

#include <optional>
#include <vector>

#include "separation/crossing_links.hpp"

namespace kconnect {

class ForestRows {
 public:
  using Range = RangedParts::Range;
  struct Made {
    Row row;
    int sites;  ///< That it names once it is stored.
  };

  /// Keeps references. `all_links` are the fixed links and the candidates, or null unless all of those are listed.
  ForestRows(const Requirement& requirement, const HeaviestForest& forest, const LinkGraph* all_links)
      : requirement_(requirement), forest_(forest), all_links_(all_links) {}

  /// The ranges ascend, and put each site that has not failed into one of `count` parts. All are subtrees, but for
  /// those of the last range's part.
  Made make(const std::vector<Range>& ranges, int count, const std::vector<int>& failed);

 private:
  const Requirement& requirement_;
  const HeaviestForest& forest_;
  const LinkGraph* all_links_;
  std::optional<CrossingLinks> crossing_;
};

}  // namespace kconnect
