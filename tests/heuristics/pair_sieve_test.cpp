#include "model/pair_sieve.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "heuristics/random_problems.hpp"

namespace kconnect::testing {
namespace {

std::multiset<EdgeId> sifted(const Instance& instance, const Allowances& allowances) {
  std::multiset<EdgeId> ids;
  const auto note = [&](const Edge& link) {
    ids.insert(link.id);
    return true;
  };
  EXPECT_TRUE(PairSieve(instance).sift(allowances, note));
  return ids;
}

// In units of about 1/50 of the dearest pair. A rebate holds the sites to one side of a line, but for a few.
Allowances allowances_at_random(const Instance& instance, Random& random) {
  double dearest = 1e-12;
  instance.for_each_candidate([&](const Edge& link) { dearest = std::max(dearest, link.cost); });
  Allowances allowances{std::ilogb(dearest) - 5, random.below(9) - 4, {}};
  const int spread = std::array{2, 10, 60}[random.below(3)];
  for (int site = 0; site < instance.size(); ++site) allowances.of_site.push_back(random.below(spread) - 1);
  for (int count = random.below(4); count > 0; --count) {
    const auto x_of = [&](int site) { return instance.problem().sites[site].position.value_or(Point{}).x; };
    const double line = x_of(random.below(instance.size()));
    Allowances::Rebate rebate{{}, random.below(spread)};
    for (int site = 0; site < instance.size(); ++site) {
      if (x_of(site) <= line && random.below(60) > 0) rebate.sites.push_back(site);
    }
    allowances.rebates.push_back(std::move(rebate));
  }
  return allowances;
}

TEST(PairSieve, FindsOnceEachPairThatAScanFinds) {
  int cheap = 0;
  for (int seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Problem problem = awkward_problem(random, 2 + random.below(120));
    const Instance instance(problem, {2, Failures::link});
    const Allowances allowances = allowances_at_random(instance, random);
    const std::multiset<EdgeId> found = sifted(instance, allowances);
    instance.for_each_candidate([&](const Edge& link) {
      Allowances::Units allowance = allowances.base + allowances.of_site[link.u] + allowances.of_site[link.v];
      for (const auto& [sites, amount] : allowances.rebates) {
        if (std::ranges::binary_search(sites, link.u) && std::ranges::binary_search(sites, link.v)) allowance -= amount;
      }
      if (link.id < std::ssize(problem.links)) return;
      if (link.cost >= std::ldexp(static_cast<double>(allowance), allowances.exponent)) return;
      ++cheap;
      EXPECT_EQ(found.count(link.id), 1U) << link.u << '-' << link.v;
    });
  }
  EXPECT_GT(cheap, 10'000);
}

TEST(PairSieve, FindsTheCheapestPairThatLeavesEachGroup) {
  int leaving = 0;
  for (int seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const Problem problem = awkward_problem(random, 2 + random.below(120));
    const Instance instance(problem, {1, Failures::link});
    const auto x_of = [&](int site) { return problem.sites[site].position.value_or(Point{}).x; };
    const double line = x_of(random.below(instance.size()));
    std::vector<int> group_of(instance.size());
    for (int site = 0; site < instance.size(); ++site)
      group_of[site] = random.below(20) == 0 ? site : x_of(site) <= line ? 0 : 1;
    std::vector<double> least(instance.size(), INFINITY);
    instance.for_each_candidate([&](const Edge& link) {
      if (link.id < std::ssize(problem.links) || group_of[link.u] == group_of[link.v]) return;
      for (const int end : {link.u, link.v}) least[group_of[end]] = std::min(least[group_of[end]], link.cost);
    });
    const auto found = PairSieve(instance).cheapest_leaving(group_of);
    for (int group = 0; group < instance.size(); ++group) {
      ASSERT_EQ(found[group].value_or(Edge{.cost = INFINITY}).cost, least[group]) << seed;
      leaving += found[group] ? 1 : 0;
    }
  }
  EXPECT_GT(leaving, 500);
}

TEST(PairSieve, PassesOverThePairsInsideARemoteCluster) {
  constexpr int sites = 3000;
  constexpr int apart = 1'000'000;
  Problem problem;
  problem.all_pairs = true;
  problem.metric = Metric::euclidean;
  problem.sites.resize(sites);
  Allowances allowances{0, 0, std::vector<Allowances::Units>(sites, 1), {{{}, Allowances::Units{2} * apart}}};
  for (int site = 0; site < sites; ++site) {
    const bool remote = site % 3 == 0;
    const int row = site / 50;
    problem.sites[site].position = Point{site % 50 + (remote ? apart + 100.0 : 0), static_cast<double>(row)};
    if (!remote) continue;
    allowances.of_site[site] += apart;
    allowances.rebates[0].sites.push_back(site);
  }
  const auto count = std::ssize(sifted(Instance(problem, {2, Failures::node}), allowances));
  EXPECT_GT(count, sites);
  EXPECT_LT(count, 10 * sites);
}

}  // namespace
}  // namespace kconnect::testing
