#include "campaign/generate.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "campaign/shapes.hpp"
#include "solve/enumeration.hpp"

namespace kconnect::campaign {
namespace {

/// Most faults show on a few sites, where a problem takes a millisecond. Search trees need more.
int draw_size(int k, Generator& random) {
  if (random.chance(0.03)) return random.between(2, k + 1);
  if (random.chance(0.9)) return random.between(k + 2, std::max(k + 3, 8));
  return random.chance(0.9) ? random.between(9, 14) : random.between(15, 30);
}

Costs draw_costs(Generator& random) {
  return static_cast<Costs>(random.between(0, static_cast<int>(Costs::two_scales)));
}

Metric draw_distance(Generator& random) {
  if (random.chance(0.6)) return random.pick({Metric::euclidean, Metric::euclidean, Metric::rounded});
  return random.pick({Metric::great_circle, Metric::great_circle, Metric::ceiling, Metric::manhattan, Metric::maximum,
                      Metric::att, Metric::geo});
}

/// The length of some long pair, so that one lies exactly at the limit.
void limit_length(Problem& problem, Generator& random) {
  const std::vector<Link> pairs = testing::every_link(problem);
  if (pairs.empty()) return;
  const auto any_length = [&] { return pairs[random.between(0, static_cast<int>(pairs.size()) - 1)].cost; };
  problem.max_length = std::max({0.0, any_length(), any_length(), any_length()});
}

Problem placed(int sites, Generator& random) {
  Problem problem = random.scattered(sites, draw_distance(random));
  place_sites(problem, problem.metric, random);
  if (random.chance(0.03)) problem.sites[random.between(0, sites - 1)].position.reset();
  if (random.chance(0.25)) limit_length(problem, random);
  return problem;
}

Problem counted(int sites, Generator& random) {
  Problem problem = placed(sites, random);
  if (std::isfinite(problem.max_length)) problem.length_metric = problem.metric;
  problem.metric = Metric::unit;
  return problem;
}

Problem draw_candidates(int sites, int k, Costs costs, Generator& random) {
  const double kind = random.fraction();
  if (kind < 0.42) return placed(sites, random);
  if (kind < 0.48) return counted(sites, random);
  if (kind < 0.6) {
    Problem problem = random.matrix(sites, costs);
    if (random.chance(0.2)) limit_length(problem, random);
    return problem;
  }
  const double degree = k + random.pick({1.0, 2.0, 3.0, 8.0});
  return random.listed(sites, degree / (sites - 1), costs);
}

/// A site with just enough links, or one more, which cost far more than all others.
void add_dear_site(Problem& problem, int k, Generator& random) {
  const auto site = static_cast<int>(problem.sites.size());
  problem.sites.push_back({std::to_string(site)});
  const double cost = random.pick({1e6, 1e9, 1e12});
  const int links = std::min(site, k + (random.chance(0.2) ? 1 : 0));
  for (int other = 0; other < links; ++other) problem.links.push_back({other, site, cost + random.fraction()});
}

Problem draw_problem(int k, Generator& random) {
  const int sites = draw_size(k, random);
  const Costs costs = draw_costs(random);
  Problem problem = draw_candidates(sites, k, costs, random);
  if (random.chance(0.5)) build_part(problem, random);
  if (random.chance(0.1)) random.add_links(problem, random.between(1, 4), costs, true);
  if (random.chance(problem.all_pairs ? 0.1 : 0.3)) random.add_links(problem, random.between(1, sites), costs, false);
  if (!problem.all_pairs && random.chance(0.08)) add_dear_site(problem, k, random);
  if (random.chance(0.02)) problem.links.push_back({0, 1, -random.pick({1e6, 1e9, 1e12})});
  return problem;
}

/// Relays, dead ends and bridges matter most where links are few.
Problem draw_sparse(Generator& random) {
  const int sites = random.chance(0.7) ? random.between(3, 9) : random.between(10, 60);
  const Costs costs = draw_costs(random);
  Problem problem = random.listed(sites, random.pick({2.0, 3.0, 4.0, 5.0}) / (sites - 1), costs);
  for (int site = 1; site < sites && random.chance(0.95); ++site)
    random.add_links(problem, 1, costs, random.chance(0.2));
  return problem;
}

void draw_requirement(Case& drawn, Generator& random) {
  if (random.chance(0.8)) drawn.k = random.pick({1, 2, 2});
  if (random.chance(0.6)) drawn.problem = draw_sparse(random);
  const double relays = random.pick({0.0, 0.3, 0.5, 0.7});
  const double stated = random.pick({0.0, 0.5, 1.0});
  const double supplies = random.pick({0.0, 0.0, 0.15, 0.4});
  const double reliable = random.pick({0.0, 0.0, 0.2, 0.7});
  const int most = drawn.k + (random.chance(0.05) ? 1 : 0);
  for (Site& site : drawn.problem.sites) {
    if (random.chance(stated)) site.need = random.between(1, most);
    if (random.chance(relays)) site.need = 0;
    site.supply = random.chance(supplies);
    site.reliable = random.chance(reliable);
  }
  drawn.problem.best_effort = most <= 2 && random.chance(0.4);
  // The presolve is held against the certificate.
  if (drawn.runs.size() == 1) drawn.runs.emplace_back().certified = false;
  drawn.runs.back().options.threads = 1;
}

Stop draw_stop(Generator& random) {
  const double kind = random.fraction();
  if (kind < 0.05) return {.time_limit = 0};
  if (kind < 0.5) return {.time_limit = 1e-4 * std::pow(100, random.fraction())};
  if (kind < 0.8) return {.gap = random.pick({0.5, 0.1, 0.01})};
  return {.reports = random.between(1, 3)};
}

Run draw_run(bool certified, Generator& random) {
  Run run;
  run.certified = certified;
  Options& options = run.options;
  options.threads = random.chance(0.15) ? 2 : 1;
  options.seed = random.between(0, 3);
  options.presolve = random.chance(0.7);
  options.reductions = random.chance(0.8);
  if (random.chance(0.3)) {
    options.cuts.emplace();
    for (const char* family : {"sp", "f", "partition", "parity"}) {
      if (random.chance(0.4)) options.cuts->emplace_back(family);
    }
  }
  if (random.chance(0.15)) run.stop = draw_stop(random);
  return run;
}

}  // namespace

Case generate(std::uint32_t seed) {
  Generator random(seed);
  Case drawn;
  drawn.k = random.pick({1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 4, 5, 6});
  drawn.failures = random.pick({Failures::node, Failures::link});
  drawn.problem = draw_problem(drawn.k, random);
  drawn.runs.push_back(draw_run(true, random));
  if (random.chance(0.3)) drawn.runs.push_back(draw_run(false, random));
  if (random.chance(0.35)) draw_requirement(drawn, random);
  drawn.runs.back().options.explain = random.chance(0.5);
  if (random.chance(0.3)) {
    for (Site& site : drawn.problem.sites) site.weight = random.pick({0.0, 0.25, 1.0, 3.0, 40.0});  // Sums are exact.
  }
  return drawn;
}

}  // namespace kconnect::campaign
