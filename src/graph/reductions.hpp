// The reductions of Didi Biha and Mahjoub, on a fractional solution x:
//   θ1 deletes the links with x = 0 (a Support holds none);
//   θ2 contracts W if its links all have x = 1 and make it k-edge-connected;
//   θ3 contracts W if k links leave it and a fractional link lies outside it;
//   θ4 contracts W if k + 1 links leave it, and its links all have x = 1 and make it ⌈k/2⌉-edge-connected.
// Contraction can hide node cuts, so the blocks only suggest parts: every row is stated on the original sites.
#pragma once

#include <vector>

#include "graph/support.hpp"
#include "model/tally.hpp"

namespace kconnect {

/// A partition of the sites.
struct Blocks {
  explicit Blocks(int sites);  ///< Each site alone.

  /// Joins these sites, each of which is alone so far.
  void contract(const std::vector<int>& sites);
  [[nodiscard]] bool alone(int site) const { return members[of[site]].size() == 1; }

  std::vector<int> of;                    ///< A block is named by one of its sites.
  std::vector<std::vector<int>> members;  ///< Empty for a site that names no block.
};

/// θ3 and θ4 are tried on `suggested`, largest first.
Blocks reduce(const Support& support, std::vector<std::vector<int>> suggested, Tally& tally);

}  // namespace kconnect
