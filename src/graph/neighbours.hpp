// Cheap candidates near a site, without looking at all pairs: a k-d tree for geometric input, a scan otherwise.
#pragma once

#include <memory>
#include <vector>

#include "model/instance.hpp"

namespace kconnect {

/// Keeps a reference to the instance. Safe to query from several threads.
class Neighbours {
 public:
  explicit Neighbours(const Instance& instance);
  ~Neighbours();
  Neighbours(const Neighbours&) = delete;
  Neighbours& operator=(const Neighbours&) = delete;

  /// For each site, about `count` of its cheapest candidates, listed or not; each link once. Ties are spread
  /// over the sites, so that equal costs make no hub.
  [[nodiscard]] std::vector<Edge> nearest(int count) const;

  /// Appends every site v for which the unlisted pair (site, v) may cost at most `cost`; perhaps others too.
  void within(int site, double cost, std::vector<int>& found) const;

 private:
  struct Index;
  const Instance& instance_;
  std::unique_ptr<Index> index_;
};

}  // namespace kconnect
