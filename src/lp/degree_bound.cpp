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
  std::vector<double> costs;  // Of the arcs in their order, which the passes read straight through.
  costs.reserve(2 * links.size());
  for (int site = 0; site < instance.size(); ++site) {
    if (std::ssize(graph.at(site)) <= missing[site]) missing[site] = 0;
    if (missing[site] < 1) continue;
    for (const auto& arc : graph.at(site)) costs.push_back(graph.edge(arc.edge).cost);
  }
  std::vector<double> y(instance.size(), 0);
  std::vector<double> room;
  for (int pass = 0; pass < passes; ++pass) {
    auto cost = costs.begin();
    for (int site = 0; site < instance.size(); ++site) {
      if (missing[site] < 1) continue;
      room.clear();
      for (const auto& arc : graph.at(site)) room.push_back(*cost++ - y[arc.to]);
      std::partial_sort(room.begin(), room.begin() + missing[site] + 1, room.end());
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
