#include "graph/heaviest_forest.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "model/disjoint_sets.hpp"

namespace kconnect {

std::vector<Edge> heaviest_links(const Support& support) {
  std::vector<std::tuple<double, double, int>> ranked;
  ranked.reserve(support.x.size());
  for (int edge = 0; edge < support.graph.edge_count(); ++edge) {
    ranked.emplace_back(-support.x[edge], support.graph.edge(edge).cost, edge);
  }
  std::ranges::sort(ranked);
  DisjointSets trees(support.size());
  std::vector<Edge> links;
  for (const auto& entry : ranked) {
    const Edge& link = support.graph.edge(std::get<2>(entry));
    if (trees.join(link.u, link.v)) links.push_back(link);
  }
  return links;
}

HeaviestForest::HeaviestForest(const Support& support, int first_root) : place_(support.size(), -1) {
  const LinkGraph forest(support.size(), heaviest_links(support));
  std::vector<int> sites;
  std::vector<std::pair<int, int>> waiting;  // A site, and its parent's place.
  for (int tried = 0; tried < support.size(); ++tried) {
    const int root = (first_root + tried) % support.size();
    if (place_[root] < 0) waiting.emplace_back(root, nodes_.size());
    while (!waiting.empty()) {
      const auto [site, above] = waiting.back();
      waiting.pop_back();
      const int place = place_[site] = static_cast<int>(nodes_.size());
      sites.push_back(site);
      nodes_.push_back({above, above, 0, place + 1});
      const Node parent = nodes_[above];
      const Node jumped = nodes_[parent.jump];
      if (above != place) nodes_[place].depth = parent.depth + 1;
      if (parent.depth - jumped.depth == jumped.depth - nodes_[jumped.jump].depth) nodes_[place].jump = jumped.jump;
      for (const auto& arc : forest.at(site)) {
        if (place_[arc.to] < 0) waiting.emplace_back(arc.to, place);
      }
    }
  }
  for (int place = support.size() - 1; place >= 0; --place) {
    nodes_[parent(place)].end = std::max(end(parent(place)), end(place));
  }
  sites_ = std::make_shared<const std::vector<int>>(std::move(sites));
}

int HeaviestForest::deepest() const {
  return static_cast<int>(std::ranges::max_element(nodes_, {}, &Node::depth) - nodes_.begin());
}

}  // namespace kconnect
