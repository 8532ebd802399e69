// A spanning forest of a solution's heaviest links, with the sites numbered in preorder: each subtree is then a range
// of places, and which subtrees a link leaves is found in logarithmic time (Myers' jump pointers).
#pragma once

#include <memory>
#include <vector>

#include "graph/support.hpp"

namespace kconnect {

/// The forest's links by descending value. Of equal ones the cheapest come first, so built ones before all others.
std::vector<Edge> heaviest_links(const Support& support);

class HeaviestForest {
 public:
  explicit HeaviestForest(const Support& support, int first_root = 0);

  /// The site at each place.
  [[nodiscard]] const std::shared_ptr<const std::vector<int>>& sites() const { return sites_; }
  [[nodiscard]] int place_of(int site) const { return place_[site]; }

  // These take and give places.

  /// A root is its own parent.
  [[nodiscard]] int parent(int place) const { return nodes_[place].parent; }
  [[nodiscard]] int depth(int place) const { return nodes_[place].depth; }
  [[nodiscard]] int deepest() const;
  /// The subtree runs up to here. The first child is at place + 1, and each next one at the end of the last.
  [[nodiscard]] int end(int place) const { return nodes_[place].end; }
  [[nodiscard]] bool holds(int place, int other) const { return place <= other && other < end(place); }
  /// The highest ancestor of `from`, or itself, whose subtree lacks `to`; -1 if there is none.
  [[nodiscard]] int highest_without(int from, int to) const {
    if (holds(from, to)) return -1;
    while (parent(from) != from && !holds(parent(from), to)) {
      from = holds(nodes_[from].jump, to) ? parent(from) : nodes_[from].jump;
    }
    return from;
  }

 private:
  struct Node {
    int parent;
    int jump;
    int depth;
    int end;
  };

  std::shared_ptr<const std::vector<int>> sites_;
  std::vector<int> place_;
  std::vector<Node> nodes_;
};

}  // namespace kconnect
