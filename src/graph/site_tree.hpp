// Sites in a k-d tree (nanoflann) over embed(). Matrix and unit costs have no geometry: there every site is at
// distance 0, and a search is a scan.
#pragma once

#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include "kconnect/problem.hpp"
#include "model/deadline.hpp"

namespace kconnect {

/// Keeps a reference to the problem. Safe to search from several threads.
class SiteTree {
 public:
  /// Takes a site and its distance, and returns the radius to go on with; a negative one ends the search.
  using Visit = std::function<double(int, double)>;

  /// Sites that lack the coordinates that the metric needs are left out.
  SiteTree(const Problem& problem, const std::vector<int>& sites);
  ~SiteTree();
  SiteTree(const SiteTree&) = delete;
  SiteTree& operator=(const SiteTree&) = delete;

  /// Visits the sites within `radius` of `site`, roughly the nearest first. A scan moves outwards from its index.
  void search(int site, double radius, const Visit& visit) const;

  /// Between two sites that have coordinates, under a metric that needs them.
  [[nodiscard]] double distance(int u, int v) const;

  /// A radius that holds every pair of at most this cost that max_length allows.
  [[nodiscard]] double radius_up_to(double cost) const;

  /// A radius that holds every pair cheaper than one of this cost and distance, and leaves out most ties.
  [[nodiscard]] double radius_below(double cost, double distance) const;

 private:
  struct Tree;
  const Problem& problem_;
  std::vector<int> sites_;
  std::unique_ptr<Tree> tree_;
};

/// Pairs each site with its `count` nearest in each of four directions, in the plane of x and y. Once the deadline
/// has passed, the remaining sites get none.
std::vector<std::pair<int, int>> pairs_by_quadrant(const Problem& problem, int count, const Deadline& deadline);

}  // namespace kconnect
