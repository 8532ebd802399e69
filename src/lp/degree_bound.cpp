#include "lp/degree_bound.hpp"

#include <algorithm>
#include <cmath>

#include "graph/link_graph.hpp"

namespace kconnect {

// With the other multipliers held, the bound is highest when y(v) lies between the k-th and the next of c(uv) - y(u).
std::vector<double> degree_duals(const Instance& instance, const std::vector<Edge>& links, int passes) {
  const LinkGraph graph(instance.size(), links);
  std::vector<int> missing = instance.requirement().degrees(instance.size());
  for (const Edge& link : instance.fixed()) {
    --missing[link.u];
    --missing[link.v];
  }
  std::vector<double> y(instance.size(), 0);
  std::vector<double> room;
  for (int pass = 0; pass < passes; ++pass) {
    for (int site = 0; site < instance.size(); ++site) {
      room.clear();
      for (const auto& arc : graph.at(site)) room.push_back(graph.edge(arc.edge).cost - y[arc.to]);
      if (missing[site] < 1 || std::ssize(room) <= missing[site]) continue;
      std::sort(room.begin(), room.end());
      const double best = std::max(0.0, (room[missing[site] - 1] + room[missing[site]]) / 2);
      y[site] = pass < 3 ? (y[site] + best) / 2 : best;  // Half steps at first keep neighbours level.
    }
  }
  return y;
}

Multipliers degree_multipliers(const Instance& instance, const std::vector<Edge>& links, const Cutoff& cutoff) {
  const std::vector<double> y = degree_duals(instance, links, 12);
  const double largest = *std::max_element(y.begin(), y.end());
  Multipliers multipliers{grid_exponent(largest, cutoff, instance.size()), {}, {}};
  for (const double value : y) multipliers.degrees.push_back(std::llround(std::ldexp(value, -multipliers.exponent)));
  return multipliers;
}

}  // namespace kconnect
