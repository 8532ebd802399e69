// A Gomory-Hu tree: for any two nodes, the lightest edge on their tree path splits the tree along one of their minimum
// cuts. Gusfield's method needs n - 1 flows and no contraction.
#pragma once

#include <vector>

#include "graph/local_flow.hpp"

namespace kconnect {

/// Rooted at node 0.
struct CutTree {
  std::vector<int> parent;
  std::vector<double> weight;  ///< Of the cut between a node's subtree and the rest.

  [[nodiscard]] std::vector<int> subtree(int top) const;
};

/// `network` is undirected, on `nodes` nodes, and has no sinks.
CutTree cut_tree(LocalFlow& network, int nodes);

}  // namespace kconnect
