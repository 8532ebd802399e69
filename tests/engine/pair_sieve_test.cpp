// The solver and the verifier both trust the sieve, so no certificate would show a pair that it misses.
#include "model/pair_sieve.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <set>

#include "support/small_graphs.hpp"

namespace kconnect::testing {
namespace {

constexpr int towns = 4;

/// Site v lies in town v % towns. Some have the same position, or none, and some pairs are listed.
Problem sites_in_towns(std::mt19937& random, int sites, Metric metric) {
  Problem problem = network(sites);
  problem.all_pairs = true;
  problem.metric = metric;
  for (int site = 0; site < sites; ++site) {
    const int town = site % towns;
    if (draw(random, 0, 30) == 0) continue;
    problem.sites[site].position = Point{20 * town + draw(random, 0, 12) / 2.0, 9 * town + draw(random, 0, 12) / 2.0};
  }
  for (int link = 0; link < sites; ++link) problem.links.push_back({link, draw(random, 0, sites - 1), 1});
  if (metric == Metric::unit) problem.length_metric = Metric::euclidean;
  if (metric == Metric::matrix) {
    problem.matrix.resize(sites * (sites - 1) / 2);
    for (double& cost : problem.matrix) cost = draw(random, -1, 80);
  }
  if (draw(random, 0, 2) == 0) problem.max_length = metric == Metric::geo || metric == Metric::great_circle ? 3000 : 25;
  return problem;
}

/// Of about the cost of a pair between towns, most of which is taken back within a town.
Allowances draw_allowances(std::mt19937& random, const Instance& instance) {
  double dearest = 1;
  instance.for_each_candidate([&](const Edge& link) { dearest = std::max(dearest, link.cost); });
  Allowances allowances{draw(random, -8, 0), 0, std::vector<Allowances::Units>(instance.size())};
  const auto units = static_cast<int>(std::ceil(std::ldexp(dearest, -allowances.exponent) / 8));
  allowances.base = draw(random, -units, units);
  for (Allowances::Units& allowance : allowances.of_site) allowance = draw(random, -units, units);
  for (int rebate = 0; rebate < 2 * towns; ++rebate) {
    const int share = draw(random, 0, 2 * units);
    std::vector<int> sites;
    for (int site = 0; site < instance.size(); ++site) {
      const bool in_town = rebate < towns ? site % towns == rebate : site % towns <= rebate - towns;
      if (in_town && draw(random, 0, 50) > 0) allowances.of_site[sites.emplace_back(site)] += share;
    }
    allowances.rebates.push_back({std::move(sites), Allowances::Units{2} * share});
  }
  return allowances;
}

double allowance_of(const Edge& link, const Allowances& allowances) {
  Allowances::Units sum = allowances.base + allowances.of_site[link.u] + allowances.of_site[link.v];
  for (const auto& [sites, amount] : allowances.rebates) {
    if (std::ranges::binary_search(sites, link.u) && std::ranges::binary_search(sites, link.v)) sum -= amount;
  }
  return std::ldexp(static_cast<double>(sum), allowances.exponent);
}

TEST(PairSieve, VisitsOnceEachPairThatCostsLessThanItsAllowance) {
  std::mt19937 random(1);
  int wanted = 0;
  int spared_by_rebates = 0;
  for (const Metric metric : {Metric::euclidean, Metric::rounded, Metric::ceiling, Metric::manhattan, Metric::maximum,
                              Metric::att, Metric::geo, Metric::great_circle, Metric::matrix, Metric::unit}) {
    for (int trial = 0; trial < 12; ++trial) {
      const Problem problem = sites_in_towns(random, trial == 0 ? 5 : draw(random, 100, 200), metric);
      const Instance instance(problem, {2, Failures::link});
      const Allowances allowances = draw_allowances(random, instance);
      const Allowances without_rebates{allowances.exponent, allowances.base, allowances.of_site};
      std::set<EdgeId> visited;
      ASSERT_TRUE(
          PairSieve(instance).sift(allowances, [&](const Edge& link) { return visited.insert(link.id).second; }));
      instance.for_each_candidate([&](const Edge& link) {
        if (link.id < std::ssize(problem.links)) return;
        const bool cheap = link.cost < allowance_of(link, allowances);
        ASSERT_TRUE(!cheap || visited.contains(link.id)) << "metric " << static_cast<int>(metric) << ", " << trial;
        wanted += cheap ? 1 : 0;
        spared_by_rebates += !visited.contains(link.id) && link.cost < allowance_of(link, without_rebates) ? 1 : 0;
      });
    }
  }
  EXPECT_GT(std::min(wanted, spared_by_rebates), 10'000);
}

}  // namespace
}  // namespace kconnect::testing
