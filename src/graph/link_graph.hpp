#pragma once

#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "model/edge.hpp"

namespace kconnect {

/// A list of links, with the links at each site.
class LinkGraph {
 public:
  struct Arc {
    int to;
    int edge;  ///< An index into edges().
  };

  LinkGraph() = default;
  LinkGraph(int sites, std::vector<Edge> edges) : edges_(std::move(edges)), first_(sites + 2, 0) {
    for (const Edge& edge : edges_) {
      ++first_[edge.u + 2];
      ++first_[edge.v + 2];
    }
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    arcs_.resize(2 * edges_.size());
    for (int index = 0; index < edge_count(); ++index) {
      const Edge& edge = edges_[index];
      arcs_[first_[edge.u + 1]++] = {edge.v, index};
      arcs_[first_[edge.v + 1]++] = {edge.u, index};
    }
  }

  [[nodiscard]] int size() const { return static_cast<int>(first_.size()) - 2; }
  [[nodiscard]] int edge_count() const { return static_cast<int>(edges_.size()); }
  [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }
  [[nodiscard]] const Edge& edge(int index) const { return edges_[index]; }
  [[nodiscard]] std::span<const Arc> at(int site) const {
    return {arcs_.data() + first_[site], arcs_.data() + first_[site + 1]};
  }

  /// The link's index in edges(), or -1.
  [[nodiscard]] int find(const Edge& link) const {
    const int end = at(link.u).size() <= at(link.v).size() ? link.u : link.v;
    for (const Arc& arc : at(end)) {
      if (arc.to == link.other(end) && edges_[arc.edge].id == link.id) return arc.edge;
    }
    return -1;
  }

 private:
  std::vector<Edge> edges_;
  std::vector<int> first_ = {0, 0};
  std::vector<Arc> arcs_;
};

}  // namespace kconnect
