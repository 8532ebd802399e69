#include "graph/cut_tree.hpp"

#include <limits>
#include <utility>

namespace kconnect {

std::vector<int> CutTree::subtree(int top) const {
  std::vector<int> below;
  for (int node = 1; node < static_cast<int>(parent.size()); ++node) {
    int above = node;
    while (above != 0 && above != top) above = parent[above];
    if (above == top) below.push_back(node);
  }
  return below;
}

CutTree cut_tree(LocalFlow& network, int nodes) {
  CutTree tree{std::vector<int>(nodes, 0), std::vector<double>(nodes, 0)};
  for (int source = 1; source < nodes; ++source) {
    const int sink = tree.parent[source];
    network.set_sink(sink, true);
    tree.weight[source] = network.push(source, std::numeric_limits<double>::infinity());
    network.set_sink(sink, false);
    for (const int node : network.source_side()) {
      if (node != source && node != 0 && tree.parent[node] == sink) tree.parent[node] = source;
    }
    if (sink != 0 && network.on_source_side(tree.parent[sink])) {
      tree.parent[source] = tree.parent[sink];
      tree.parent[sink] = source;
      std::swap(tree.weight[source], tree.weight[sink]);
    }
  }
  return tree;
}

}  // namespace kconnect
