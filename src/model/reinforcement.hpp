#pragma once

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>
#include <vector>

#include "kconnect/problem.hpp"
#include "model/distance.hpp"

namespace kconnect {

/// A candidate for each pair that has built links only, priced and limited as if it had none.
inline std::vector<Link> reinforcements(const Problem& problem) {
  std::set<std::pair<int, int>> offered;
  for (const Link& link : problem.links) {
    if (!link.existing) offered.emplace(std::minmax(link.source, link.target));
  }
  std::vector<Link> offers;
  for (const Link& link : problem.links) {
    if (link.source == link.target || !offered.emplace(std::minmax(link.source, link.target)).second) continue;
    const double cost = metric_cost(problem, link.source, link.target);
    if (std::isfinite(cost) && within_reach(problem, link.source, link.target, cost)) {
      offers.push_back({link.source, link.target, cost});
    }
  }
  return offers;
}

}  // namespace kconnect
