// Small problems with everything awkward in them, and slow, plain ways to judge an answer.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>
#include <vector>

#include "graph/connectivity.hpp"
#include "heuristics/random.hpp"
#include "model/instance.hpp"

namespace kconnect::testing {

inline Problem awkward_problem(Random& random, int sites) {
  constexpr std::array metrics{Metric::euclidean, Metric::rounded, Metric::great_circle, Metric::ceiling,
                               Metric::manhattan, Metric::maximum, Metric::att,          Metric::geo,
                               Metric::matrix,    Metric::unit};
  Problem problem;
  problem.metric = metrics[random.below(metrics.size())];
  problem.all_pairs = random.below(4) > 0;
  const bool spherical = problem.metric == Metric::great_circle || problem.metric == Metric::geo;
  const double scale = spherical ? 0.1 : std::array{1e-9, 0.3, 1.0, 1e10}[random.below(4)];
  const int spread = std::array{2, 6, 40}[random.below(3)];
  const int clusters = 1 + random.below(4);
  const bool some_unplaced = random.below(6) == 0;
  const auto cost = [&] { return scale * (random.below(spread) - (random.below(30) == 0 ? 1 : 0)); };
  problem.sites.resize(sites);
  for (Site& site : problem.sites) {
    if (some_unplaced && random.below(8) == 0) continue;
    site.position = Point{scale * (random.below(spread) + 200 * random.below(clusters)), scale * random.below(spread)};
  }
  for (int pair = 0; problem.metric == Metric::matrix && pair < sites * (sites - 1) / 2; ++pair) {
    problem.matrix.push_back(random.below(8) == 0 ? std::numeric_limits<double>::infinity() : cost());
  }
  if (random.below(4) == 0) problem.max_length = scale * (spherical ? 100 : 1) * random.below(300);
  const int links = problem.all_pairs ? random.below(2) * random.below(3 * sites) : random.below(12 * sites);
  const int built_in_four = std::array{0, 0, 1, 4}[random.below(4)];
  for (int link = 0; link < links; ++link) {
    problem.links.push_back({random.below(sites), random.below(sites), cost(), random.below(4) < built_in_four});
  }
  return problem;
}

inline Problem scattered_sites(Random& random, int sites) {
  Problem problem;
  problem.all_pairs = true;
  problem.sites.resize(sites);
  for (Site& site : problem.sites) site.position = Point{random.fraction(), random.fraction()};
  return problem;
}

inline Requirement any_requirement(Random& random, int sites) {
  const Failures failures = random.below(2) == 0 ? Failures::node : Failures::link;
  return {1 + random.below(std::min(5, failures == Failures::node ? sites - 1 : 5)), failures};
}

inline std::vector<Edge> all_candidates(const Instance& instance) {
  std::vector<Edge> edges;
  instance.for_each_candidate([&](const Edge& edge) { edges.push_back(edge); });
  return edges;
}

inline std::vector<Link> links_of(const Instance& instance, const Design& design) {
  std::vector<Link> links = instance.always();
  for (const Edge& edge : design) links.push_back({edge.u, edge.v});
  return links;
}

inline bool survives(const Instance& instance, const Design& design) {
  return !find_weakness(instance.size(), links_of(instance, design), instance.requirement());
}

/// Whether it survives, and buys true candidates, each once.
inline bool is_design(const Instance& instance, Design design) {
  std::sort(design.begin(), design.end(), [](const Edge& a, const Edge& b) { return a.id < b.id; });
  EdgeId previous = -1;
  for (const Edge& edge : design) {
    const auto known = instance.candidate(edge.id);
    if (!known || known->u != edge.u || known->v != edge.v || known->cost != edge.cost) return false;
    if (edge.id == previous) return false;
    previous = edge.id;
  }
  return survives(instance, design);
}

/// Kruskal's method over all the candidates.
inline double spanning_tree_cost(const Instance& instance, int first_site = 0) {
  std::vector<Edge> edges = all_candidates(instance);
  edges.insert(edges.end(), instance.fixed().begin(), instance.fixed().end());
  std::sort(edges.begin(), edges.end(), [](const Edge& a, const Edge& b) { return a.cost < b.cost; });
  std::vector<int> component(instance.size());
  std::iota(component.begin(), component.end(), 0);
  double cost = 0;
  for (const Edge& edge : edges) {
    const int from = component[edge.u];
    const int to = component[edge.v];
    if (edge.u < first_site || from == to) continue;
    std::replace(component.begin(), component.end(), from, to);
    cost += edge.cost;
  }
  return cost;
}

}  // namespace kconnect::testing
