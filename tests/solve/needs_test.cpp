// Needs, relays, supplies, reliable sites and best effort, on problems small enough to solve on paper.
#include <gtest/gtest.h>

#include "graph/survival.hpp"
#include "kconnect/error.hpp"
#include "kconnect/polytope.hpp"
#include "kconnect/solve.hpp"
#include "search/cluster.hpp"
#include "solve/generators.hpp"
#include "support/small_graphs.hpp"

namespace kconnect::testing {
namespace {

Problem with_needs(const std::vector<int>& needs, std::vector<Link> links) {
  Problem problem = network(static_cast<int>(needs.size()), std::move(links));
  for (std::size_t site = 0; site < needs.size(); ++site) problem.sites[site].need = needs[site];
  return problem;
}

/// The same with and without the presolve, or -1 where there is no design.
double least_cost(const Problem& problem, Failures failures = Failures::node) {
  Options options;
  options.failures = failures;
  const Result result = solve(problem, options);
  options.presolve = false;
  EXPECT_EQ(solve(problem, options).cost, result.cost);
  EXPECT_EQ(result.status, result.cost ? Status::optimal : Status::infeasible);
  return result.cost.value_or(-1);
}

/// Triangles 0-1-2 and 2-3-4, at 1 a link.
Problem bow_tie(const std::vector<int>& needs) {
  return with_needs(needs, {{0, 1, 1}, {1, 2, 1}, {0, 2, 1}, {2, 3, 1}, {3, 4, 1}, {2, 4, 1}});
}

TEST(Needs, ARelayIsUsedOnlyWhereItSaves) {
  const auto star_or_triangle = [](double spoke) {
    return with_needs({1, 1, 1, 0}, {{0, 1, 5}, {1, 2, 5}, {0, 2, 5}, {0, 3, spoke}, {1, 3, spoke}, {2, 3, spoke}});
  };
  EXPECT_EQ(least_cost(star_or_triangle(3)), 9);
  EXPECT_EQ(least_cost(star_or_triangle(4)), 10);
}

TEST(Needs, TwoSitesGetAsManyPathsAsTheSmallerNeed) {
  EXPECT_EQ(least_cost(bow_tie({2, 0, 1, 0, 0})), 1);
  EXPECT_EQ(least_cost(bow_tie({2, 0, 2, 0, 1})), 4);
  EXPECT_EQ(least_cost(bow_tie({9, 0, 0, 0, 0})), 0);
  EXPECT_EQ(least_cost(bow_tie({0, 0, 0, 0, 0})), 0);
}

TEST(Needs, OnlyASiteThatCanFailIsABottleneck) {
  Problem problem = bow_tie({2, 0, 0, 0, 2});
  const Result result = solve(problem);
  EXPECT_EQ(result.witness.value().failed_nodes, std::vector{2});
  EXPECT_EQ(result.largest_k, 1);
  EXPECT_EQ(least_cost(problem, Failures::link), 6);
  problem.sites[2].reliable = true;
  EXPECT_EQ(least_cost(problem), 6);
}

TEST(Needs, AnySupplyWillDo) {
  Problem line = with_needs({0, 2, 2, 0}, {{0, 1, 1}, {1, 2, 10}, {2, 3, 1}});
  line.sites[0].supply = line.sites[3].supply = true;
  EXPECT_EQ(least_cost(line), 12);
  line.sites[1].need = line.sites[2].need = 1;
  EXPECT_EQ(least_cost(line), 2);
}

TEST(Needs, ALoneSupplyCanFail) {
  Problem problem = bow_tie({2, 2, 0, 0, 0});
  problem.sites[2].supply = true;
  EXPECT_EQ(solve(problem).witness.value().cut_off, (std::vector{0, 1}));
  problem.sites[2].reliable = true;
  EXPECT_EQ(least_cost(problem), 3);
}

TEST(BestEffort, ProtectsADeadEndUpToItsMouth) {
  Problem problem = with_needs({2, 0, 0, 2, 1}, {{0, 1, 1}, {1, 2, 1}, {0, 2, 1}, {2, 3, 10}});
  problem.sites[0].supply = problem.sites[0].reliable = true;
  EXPECT_EQ(least_cost(problem), -1);
  problem.best_effort = true;
  EXPECT_EQ(least_cost(problem), 13);

  const std::vector<Unmet> unmet = solve(problem).unmet;
  ASSERT_EQ(unmet.size(), 2);
  EXPECT_EQ(unmet[0].site, 3);
  EXPECT_EQ(unmet[0].witness.failed_links, (std::vector<std::pair<int, int>>{{2, 3}}));
  EXPECT_EQ(unmet[1].need, 1);
  EXPECT_TRUE(unmet[1].witness.failed_links.empty() && unmet[1].witness.failed_nodes.empty());

  const auto breach = find_breach(problem, {{0, 2}, {2, 3}}, 2, Failures::node);
  EXPECT_EQ(breach.value().failed_links, (std::vector<std::pair<int, int>>{{0, 2}}));
  EXPECT_EQ(breach.value().cut_off, std::vector{3});
}

// Sites 0 and 1 must stay together when site 2 fails, though that site cuts both off from the third.
TEST(BestEffort, ACutSiteStillFailsWithinItsBlock) {
  Problem problem = with_needs(
      {2, 2, 0, 2, 0, 0}, {{0, 2, 1}, {0, 4, 1}, {4, 2, 1}, {1, 2, 1}, {1, 5, 1}, {5, 2, 1}, {0, 1, 50}, {2, 3, 1}});
  problem.best_effort = true;
  EXPECT_EQ(least_cost(problem, Failures::link), 7);
  EXPECT_EQ(least_cost(problem), 53);
}

TEST(Needs, WhatCannotBeMeantIsRefused) {
  EXPECT_THROW(solve(bow_tie({1, -1, 1, 1, 1})), InputError);
  Problem problem = bow_tie({3, 3, 1, 1, 1});
  EXPECT_THROW(polytope(problem, 3), InputError);
  problem.best_effort = true;
  EXPECT_THROW(solve(problem), InputError);
}

TEST(Needs, AClusterReachesTheSameOptimum) {
  int lent = 0;
  for (std::uint32_t seed = 0; seed < 2000 && lent < 6; ++seed) {
    Generator random(seed);
    Problem problem = random.listed(40, 0.15, Costs::integers);
    for (Site& site : problem.sites) site.need = random.pick({0, 0, static_cast<int>(seed % 2), 2});
    problem.best_effort = true;
    Options options;
    options.threads = 1;
    options.cuts.emplace();  // So that more problems branch.
    Coordinator coordinator(problem, options);
    SliceRunner runner(problem, options);
    coordinator.start();
    while (const auto loan = coordinator.lend(1)) {
      coordinator.settle(loan->id, runner.run(loan->task, 0, 10));
      ++lent;
    }
    const Result result = coordinator.finish();
    EXPECT_EQ(result.status, Status::optimal) << seed;
    EXPECT_EQ(result.cost, solve(problem, options).cost) << seed;
  }
  EXPECT_GE(lent, 6);
}

}  // namespace
}  // namespace kconnect::testing
