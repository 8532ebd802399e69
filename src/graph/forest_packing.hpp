// The partition that a weighted graph connects worst: the least x(δ(V0..Vp)) - p, in one pass over the links.
//
// Each link gets as much weight y ≤ x as keeps y(E(S)) ≤ |S| - 1 for every set S. The largest sets that end up tight
// are the parts (Edmonds' greedy algorithm). The test is a fractional pebble game: each link's y is carried by its two
// ends, at most 1 by a node, and a link can take what its ends can spare beyond 1 once they have passed load on.
#pragma once

#include <vector>

namespace kconnect {

struct Tie {
  int a;
  int b;
  double weight;
};

struct WeakestPartition {
  std::vector<int> part_of;  ///< For each node, from 0.
  int parts = 0;
  double slack = 0;  ///< x(δ(V0..Vp)) - p: never positive, since one part has 0.
};

WeakestPartition weakest_partition(int nodes, std::vector<Tie> ties);

}  // namespace kconnect
