// For k = 2, good designs are nearly tours, and a flow round a tour visits every site. Knowing each site's place in
// the tour instead, whether an exchange of m links leaves a tour takes m log m steps: cut it into m segments, and
// follow the new links from segment to segment.
#pragma once

#include <optional>
#include <vector>

#include "heuristics/network.hpp"

namespace kconnect {

class Tour {
 public:
  explicit Tour(std::vector<int> order);

  [[nodiscard]] int place(int site) const { return place_[site]; }
  [[nodiscard]] int after(int site) const { return order_[(place_[site] + 1) % size()]; }

  /// Whether a tour is left when these links are flipped. They must leave every site with two.
  bool plan(const Network& network, const std::vector<int>& links);
  /// Carries out the last plan, by moving all segments but the longest.
  void apply();

 private:
  [[nodiscard]] int size() const { return static_cast<int>(order_.size()); }
  // Segment i runs from just after cut i to cut i + 1. Its first site is end 2i, and its last is end 2i + 1.
  [[nodiscard]] int place_of(int end) const;
  [[nodiscard]] int length(int segment) const;
  [[nodiscard]] int free_end_at(int site) const;

  std::vector<int> order_;
  std::vector<int> place_;
  std::vector<int> cuts_;
  std::vector<int> joined_;  ///< For each end, the end that a new link joins it to.
  std::vector<int> moved_;
};

/// The tour that a depth-first walk through the network's design gives, if all its links are candidates.
std::optional<Design> shortcut_to_tour(const Network& network);

/// The sites in the order of a depth-first walk that takes the cheapest link first.
std::vector<int> walk(const Network& network);

}  // namespace kconnect
