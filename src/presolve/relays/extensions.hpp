// Extended reductions for trees (Polzin and Vahdati Daneshmand; Rehfeldt and Koch). A small tree is ruled out as a
// part of any cheapest design that beats the best one known
//   - if a stretch of it between two branchings is longer than the Steiner distance of sites on its two sides,
//   - if a tree on its leaves, at their Steiner distances, is shorter,
//   - if its reduced costs, with paths from the root and to served sites, exceed the gap whichever way it is directed,
//   - or if it has a leaf that is a relay, where a design must go on, and every way of going on is ruled out.
#pragma once

#include <utility>
#include <vector>

#include "graph/distances.hpp"
#include "graph/dual_ascent.hpp"
#include "presolve/relays/steiner_distances.hpp"

namespace kconnect::relays {

/// What dual ascent says of every design that is still of interest: its reduced costs sum to at most `room`.
struct ReducedCosts {
  const DualAscent& ascent;
  Distances from_root;
  Distances to_served;
  double room;
};

class Extensions {
 public:
  /// Keeps references to both. No link costs 0.
  Extensions(const Residue& residue, const ReducedCosts& reduced);

  bool rules_out_link(int link);
  /// Whether no such design has three links or more at this relay.
  bool rules_out_branching(int relay);
  /// Whether no such design passes through the relay by just these two links.
  bool rules_out_passage(int relay, LinkGraph::Arc first, LinkGraph::Arc second);

 private:
  struct Node {
    int site;
    int parent;
    int link;  ///< To the parent.
    int degree;
  };
  static constexpr int most_nodes = 12;

  bool rules_out_star(int centre, const std::vector<LinkGraph::Arc>& arcs);
  void push(int parent, LinkGraph::Arc arc);
  void pop();
  bool ruled_out(int first_new, int depth);
  bool no_way_on(int leaf, int depth);
  [[nodiscard]] bool has_long_stretch(int leaf) const;
  [[nodiscard]] bool has_shorter_tree() const;
  [[nodiscard]] bool is_too_dear(int unfinished = -1) const;
  [[nodiscard]] double distance(int u, int v) const;
  [[nodiscard]] double length(int node) const { return graph_.edge(tree_[node].link).cost; }

  const Residue& residue_;
  const LinkGraph& graph_;
  const ReducedCosts& reduced_;
  SteinerDistances steiner_;
  std::vector<std::vector<std::pair<int, double>>> close_;  // For each site, plain distances, by ascending site.
  std::vector<Node> tree_;
  std::vector<std::vector<double>> spans_;  // The Steiner distance from each node to each earlier one.
  int effort_left_ = 0;
};

}  // namespace kconnect::relays
