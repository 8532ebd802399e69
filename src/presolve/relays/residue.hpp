// What the reductions have left of one group, and the way back. Each link stands for some of the group's first links.
// A reduction reads the graph and states a change, which is then made all at once.
#pragma once

#include <array>
#include <utility>
#include <vector>

#include "graph/link_graph.hpp"
#include "model/needs.hpp"

namespace kconnect::relays {

struct Change {
  explicit Change(const LinkGraph& graph) : dropped(graph.edge_count(), 0) {}

  std::vector<char> dropped;
  std::vector<int> bought = {};  ///< They stay, at no further cost.
  /// (link, end): it is bought, and its other end becomes one with this end, which keeps its way of failing.
  std::vector<std::pair<int, int>> contracted = {};
  std::vector<int> served = {};  ///< Relays that get need 1.
  std::vector<Edge> added = {};  ///< From Residue::in_series().
};

class Residue {
 public:
  /// The links' ids are not read: the first links are known by their places in this list.
  Residue(std::vector<int> need, std::vector<char> can_fail, std::vector<Edge> links);

  /// Its links have no loops, and no more parallel ones than the greatest need. Every relay has a link.
  [[nodiscard]] const LinkGraph& graph() const { return graph_; }
  [[nodiscard]] const Needs& needs() const { return needs_; }
  [[nodiscard]] bool is_served(int site) const { return needs_.need[site] > 0; }
  [[nodiscard]] int greatest_need() const { return needs_.size() == 0 ? 0 : needs_.greatest_near(0); }
  [[nodiscard]] bool needs_a_tree() const { return greatest_need() == 1; }

  /// One link for two that meet at `site`.
  Edge in_series(const Edge& first, const Edge& second, int site);
  void apply(const Change& change);

  /// The first links that are bought whatever else is.
  [[nodiscard]] std::vector<int> settled() const;
  [[nodiscard]] double settled_cost() const { return static_cast<double>(settled_cost_); }
  /// Appends the first links that this one stands for.
  void expand(const Edge& link, std::vector<int>& first_links) const { expand(link.id, first_links); }
  /// For each link: whether all that it stands for is among these first links.
  [[nodiscard]] std::vector<char> covered_by(const std::vector<int>& first_links) const;

 private:
  static constexpr EdgeId nothing = -1;

  void expand(EdgeId id, std::vector<int>& first_links) const;
  void rebuild(std::vector<int> need, std::vector<char> can_fail, std::vector<Edge> links);

  LinkGraph graph_;
  Needs needs_;
  // A link's id is `nothing`, a first link, or first_count_ + the place here of the two ids that it joins.
  EdgeId first_count_;
  std::vector<std::array<EdgeId, 2>> joined_;
  std::vector<EdgeId> settled_;
  long double settled_cost_ = 0;
};

}  // namespace kconnect::relays
