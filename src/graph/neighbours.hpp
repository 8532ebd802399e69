// Cheap candidates near a site, without looking at all pairs: a k-d tree for geometric input, a scan otherwise.
#pragma once

#include <mutex>
#include <utility>
#include <vector>

#include "graph/site_tree.hpp"
#include "model/deadline.hpp"
#include "model/instance.hpp"

namespace kconnect {

/// Keeps a reference to the instance. Safe to query from several threads.
class Neighbours {
 public:
  explicit Neighbours(const Instance& instance);

  /// For each site, about `count` of its cheapest candidates, listed or not; each link once. Ties are spread
  /// over the sites, so that equal costs make no hub. Once the deadline has passed, the remaining sites get none.
  [[nodiscard]] std::vector<Edge> nearest(int count, const Deadline& deadline = {}) const;

  /// nearest(count), and for geometric input a site's nearest in each direction too. Only these lead out of a cluster
  /// or a row of sites, so they are the better candidates for a local search that has no LP to choose them.
  [[nodiscard]] std::vector<Edge> around(int count, const Deadline& deadline = {}) const;

  /// The sites that unlisted pairs can join.
  [[nodiscard]] const SiteTree& tree() const { return tree_; }

 private:
  const Instance& instance_;
  SiteTree tree_;
  mutable std::once_flag quadrants_found_;
  mutable std::vector<std::pair<int, int>> by_quadrant_;
};

}  // namespace kconnect
