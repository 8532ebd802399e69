// A choice of links on a sparse graph, which can be changed a path at a time and changed back.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "graph/link_graph.hpp"
#include "model/needs.hpp"

namespace kconnect {

/// A longest path whose inner sites are relays with no other link. A design needs all of it or none.
struct KeyPath {
  int from = 0;
  int to = 0;
  std::vector<int> links;
  double cost = 0;
};

/// Links are indices into the graph's. Keeps references to both arguments.
class Plan {
 public:
  Plan(const LinkGraph& links, const Needs& asked);

  [[nodiscard]] bool has(int link) const { return chosen_[link] != 0; }
  [[nodiscard]] int degree(int site) const { return degree_[site]; }
  [[nodiscard]] std::span<const LinkGraph::Arc> at(int site) const {
    return {arcs_.data() + first_[site], static_cast<std::size_t>(degree_[site])};
  }
  [[nodiscard]] bool touches(int site) const { return degree_[site] > 0 || needs.need[site] > 0; }
  [[nodiscard]] bool is_key(int site) const { return degree_[site] != 2 || needs.need[site] > 0; }
  [[nodiscard]] std::vector<int> links() const;
  [[nodiscard]] KeyPath key_path(int link) const;

  void assign(const std::vector<int>& links);
  /// Each does nothing if the plan is so already.
  void add(int link);
  void drop(int link);
  void drop(const KeyPath& path);
  /// Drops the dead end at this site, if it is one, as far as it serves nobody.
  void trim(int site);

  /// The links added or dropped since the last keep(). A length of it marks a state.
  [[nodiscard]] const std::vector<int>& journal() const { return journal_; }
  /// What those changes cost; 0 where that is within rounding.
  [[nodiscard]] double change() const;
  void undo(std::size_t mark = 0);
  void keep() { journal_.clear(); }

  const LinkGraph& graph;
  const Needs& needs;

 private:
  void flip(int link);

  std::vector<char> chosen_;
  std::vector<int> degree_;
  std::vector<int> first_;
  std::vector<LinkGraph::Arc> arcs_;
  std::vector<int> journal_;
  std::vector<double> paid_;  // For each entry of the journal.
};

}  // namespace kconnect
