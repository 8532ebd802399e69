#include "separation/trail.hpp"

#include <cmath>
#include <utility>

namespace kconnect {
namespace {

constexpr double share_of_past = 0.4;
constexpr double memory = 0.7;
constexpr double forgotten = 0.015;

/// Moves `now` by `share` of the way to `before`. A change below `faint` is left out, which keeps the result sparse.
Support move_towards(const Support& now, const Support& before, double share, double faint) {
  std::vector<Edge> links = now.graph.edges();
  std::vector<double> x = now.x;
  std::vector<double> old(x.size(), 0);
  for (int edge = 0; edge < before.graph.edge_count(); ++edge) {
    const int same = now.graph.find(before.graph.edge(edge));
    if (same >= 0) {
      old[same] = before.x[edge];
    } else if (share * before.x[edge] > faint) {
      links.push_back(before.graph.edge(edge));
      x.push_back(share * before.x[edge]);
    }
  }
  for (std::size_t edge = 0; edge < old.size(); ++edge) {
    if (const double change = share * (old[edge] - x[edge]); std::abs(change) > faint) x[edge] += change;
  }
  return {now.size(), now.requirement, std::move(links), std::move(x)};
}

}  // namespace

const Support& Trail::follow(const Support& support) {
  if (!average_) average_ = support;
  blend_ = move_towards(support, *average_, share_of_past, share_of_past * forgotten);
  average_ = move_towards(support, *average_, memory, forgotten);
  return *blend_;
}

}  // namespace kconnect
