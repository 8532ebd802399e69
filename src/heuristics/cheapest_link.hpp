#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>

#include "graph/site_tree.hpp"
#include "model/instance.hpp"

namespace kconnect {

/// The cheapest link met so far, and how far away a cheaper unlisted pair can lie.
class CheapestLink {
 public:
  [[nodiscard]] const std::optional<Edge>& edge() const { return edge_; }
  [[nodiscard]] double radius() const { return radius_; }

  void offer(const Edge& edge) {
    if (!edge_ || edge.cost < edge_->cost) edge_ = edge;
  }

  /// Offers the unlisted pairs of `site` and the sites of `tree` that are `wanted`. Each site looked at takes one from
  /// `budget`; false if that runs out.
  template <class Wanted>
  bool search(const Instance& instance, const SiteTree& tree, int site, Wanted wanted, std::int64_t& budget) {
    radius_ = std::min(radius_, tree.radius_up_to(edge_ ? edge_->cost : std::numeric_limits<double>::infinity()));
    const auto visit = [&](int other, double distance) {
      if (--budget < 0) return -1.0;
      if (const auto pair = wanted(other) ? instance.pair(site, other) : std::nullopt) {
        offer(*pair);
        radius_ = std::min(radius_, tree.radius_below(pair->cost, distance));
      }
      return radius_;
    };
    tree.search(site, radius_, std::cref(visit));
    return budget >= 0 || radius_ < 0;
  }

  template <class Wanted>
  void search(const Instance& instance, const SiteTree& tree, int site, Wanted wanted) {
    std::int64_t budget = std::numeric_limits<std::int64_t>::max();
    search(instance, tree, site, wanted, budget);
  }

 private:
  std::optional<Edge> edge_;
  double radius_ = std::numeric_limits<double>::infinity();
};

}  // namespace kconnect
