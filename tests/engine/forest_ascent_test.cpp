// Dual ascent along the fixed links: its bound against enumeration, and long lines that need no LP.
#include "graph/forest_ascent.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "kconnect/solve.hpp"
#include "solve/enumeration.hpp"
#include "support/small_graphs.hpp"

namespace kconnect::testing {
namespace {

/// Each site has a built link to one of the `choice` sites before it. Each offer spans at most `reach` sites.
Problem built_tree(std::mt19937& random, int sites, int choice, int offers, int reach) {
  Problem problem = network(sites);
  for (int site = 1; site < sites; ++site)
    problem.links.push_back({draw(random, std::max(0, site - choice), site - 1), site, 0, true});
  for (int offer = 0; offer < offers; ++offer) {
    const int first = draw(random, 0, sites - 2);
    const int last = std::min(sites - 1, first + draw(random, 1, reach));
    problem.links.push_back({first, last, 1.0 * draw(random, 1, 9 * (last - first))});
  }
  return problem;
}

ForestAscent ascent_of(const Instance& instance) {
  const std::vector<double> ones(instance.fixed().size(), 1);
  return ascend_forest(instance, HeaviestForest({instance.size(), instance.requirement(), instance.fixed(), ones}));
}

TEST(ForestAscent, IsALowerBoundAndOnALineTheOptimum) {
  std::mt19937 random(1);
  int lines = 0;
  int trees_with_a_gap = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    const bool line = trial % 2 == 0;
    const Failures failures = trial % 3 == 0 ? Failures::link : Failures::node;
    const int sites = draw(random, 4, 9);
    Problem problem = built_tree(random, sites, line ? 1 : 4, 14, sites);
    problem.links.back().existing = trial % 5 == 1 && !line;
    const auto optimum = Enumeration(sites, problem.links, 2, failures).optimum();
    if (!optimum) continue;
    const ForestAscent ascent = ascent_of(Instance(problem, {2, failures}));
    ASSERT_LE(ascent.bound, *optimum) << trial;
    trees_with_a_gap += ascent.bound < *optimum ? 1 : 0;
    if (!line) continue;
    ++lines;
    ASSERT_EQ(ascent.bound, *optimum) << trial;
    ASSERT_EQ(cost_of(ascent.links), *optimum) << trial;
  }
  EXPECT_GT(lines, 200);
  EXPECT_GT(trees_with_a_gap, 20);
}

TEST(ForestAscent, ProvesALongLineWithoutTheLp) {
  constexpr int sites = 3000;
  std::mt19937 random(2);
  Problem problem = built_tree(random, sites, 1, 5 * sites, 40);
  for (int site = 2; site < sites; ++site) problem.links.push_back({site - 2, site, 50});
  for (Link& link : problem.links) {  // So that site 0 is in the middle.
    link.source = (link.source + sites / 2) % sites;
    link.target = (link.target + sites / 2) % sites;
  }
  for (const Failures failures : {Failures::node, Failures::link}) {
    Options options;
    options.k = 2;
    options.failures = failures;
    options.threads = 1;
    options.presolve = false;
    const Result result = solve(problem, options);
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_EQ(result.statistics.lp_iterations, 0);
  }
}

TEST(ForestAscent, FindsTheShortCutsOfAWindingLineAmongAllPairs) {
  constexpr int sites = 300;
  std::mt19937 random(3);
  for (const Failures failures : {Failures::node, Failures::link}) {
    Problem pairs = built_tree(random, sites, 1, 0, 1);
    pairs.metric = Metric::rounded;
    for (int site = 0; site < sites; ++site)
      pairs.sites[site].position = Point{10.0 * site + draw(random, 0, 30), 1000 * std::sin(site / 12.0)};
    Problem listed = pairs;
    pairs.all_pairs = true;
    listed.links = every_link(pairs);
    Options options;
    options.k = 2;
    options.failures = failures;
    options.threads = 1;
    options.presolve = false;
    const Result result = solve(pairs, options);
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_EQ(result.statistics.lp_iterations, 0);
    EXPECT_EQ(result.cost, solve(listed, options).cost);
  }
}

}  // namespace
}  // namespace kconnect::testing
