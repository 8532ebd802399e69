#include "solve/generators.hpp"

#include <cmath>
#include <limits>
#include <string>

namespace kconnect::testing {
namespace {

Problem bare_sites(int sites) {
  Problem problem;
  for (int site = 0; site < sites; ++site) problem.sites.push_back({std::to_string(site)});
  return problem;
}

template <class Place>
Problem placed_sites(int sites, Metric metric, Place place) {
  Problem problem = bare_sites(sites);
  problem.all_pairs = true;
  problem.metric = metric;
  for (int site = 0; site < sites; ++site) problem.sites[site].position = place(site);
  return problem;
}

}  // namespace

double Generator::cost(Costs costs) {
  switch (costs) {
    case Costs::integers:
      return between(1, 100);
    case Costs::reals:
      return fraction();
    case Costs::tied:
      return between(1, 2);
    case Costs::with_zeros:
      return chance(0.5) ? 0 : between(1, 3);
    case Costs::negative:
      return between(-5, 20);
    case Costs::tiny:
      return 1e-9 * (1 + 9 * fraction());
    case Costs::huge:
      return std::floor(1e12 * fraction());
    case Costs::mixed:
      return std::pow(10.0, 21 * fraction() - 9);
    case Costs::shifted:
      return 1e12 + between(0, 9);
    case Costs::two_scales:
      break;
  }
  const double base = chance(0.5) ? 1e12 : 0;
  return base + between(1, 9);
}

Problem Generator::listed(int sites, double density, Costs costs) {
  Problem problem = bare_sites(sites);
  for (int v = 0; v < sites; ++v) {
    for (int u = 0; u < v; ++u) {
      if (chance(density)) problem.links.push_back({u, v, cost(costs)});
    }
  }
  return problem;
}

Problem Generator::matrix(int sites, Costs costs) {
  Problem problem = bare_sites(sites);
  problem.all_pairs = true;
  problem.metric = Metric::matrix;
  for (int pair = 0; pair < sites * (sites - 1) / 2; ++pair) {
    problem.matrix.push_back(chance(0.1) ? std::numeric_limits<double>::infinity() : cost(costs));
  }
  return problem;
}

Problem Generator::scattered(int sites, Metric metric, int side) {
  return placed_sites(sites, metric, [&](int) { return Point{1.0 * between(0, side), 1.0 * between(0, side)}; });
}

Problem Generator::clustered(int sites, Metric metric) {
  const int group = between(3, 5);
  Point centre;
  return placed_sites(sites, metric, [&](int site) {
    if (site % group == 0) centre = {1000 * fraction(), 1000 * fraction()};
    return Point{centre.x + 80 * fraction(), centre.y + 80 * fraction()};
  });
}

Problem Generator::along_lines(int lines, int sites_a_line) {
  return placed_sites(lines * sites_a_line, Metric::rounded, [&](int site) {
    const int line = site / sites_a_line;
    return Point{100.0 * (site % sites_a_line) + between(0, 20), 450.0 * line};
  });
}

void Generator::add_links(Problem& problem, int count, Costs costs, bool existing) {
  const int last = static_cast<int>(problem.sites.size()) - 1;
  for (int added = 0; added < count; ++added) {
    problem.links.push_back({between(0, last), between(0, last), cost(costs), existing});
  }
}

}  // namespace kconnect::testing
