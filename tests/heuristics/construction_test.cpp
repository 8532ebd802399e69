#include "heuristics/construction.hpp"

#include <gtest/gtest.h>

#include <set>

#include "heuristics/random_problems.hpp"

namespace kconnect::testing {
namespace {

Construction build(const Instance& instance, const Deadline& deadline = {}) {
  return construct(instance, Neighbours(instance), deadline);
}

Design built_design(const Instance& instance) { return build(instance).design.value_or(Design{}); }

void expect_true_witness(const Instance& instance, const Witness& witness) {
  const Requirement& requirement = instance.requirement();
  EXPECT_TRUE(requirement.nodes_fail() ? witness.failed_links.empty() : witness.failed_nodes.empty());
  EXPECT_LT(std::ssize(witness.failed_nodes) + std::ssize(witness.failed_links), requirement.k);
  std::vector<int> side(instance.size(), 1);
  for (const int site : witness.cut_off) side[site] = -1;
  for (const int site : witness.failed_nodes) side[site] = 0;
  EXPECT_EQ(std::count(side.begin(), side.end(), -1), std::ssize(witness.cut_off));
  EXPECT_FALSE(witness.cut_off.empty());
  EXPECT_GT(std::count(side.begin(), side.end(), 1), 0);
  std::multiset<std::pair<int, int>> failed;
  std::multiset<std::pair<int, int>> crossing;
  for (const auto& [u, v] : witness.failed_links) failed.emplace(std::minmax(u, v));
  for (const Link& link : links_of(instance, all_candidates(instance))) {
    if (side[link.source] * side[link.target] < 0) crossing.emplace(std::minmax(link.source, link.target));
  }
  EXPECT_EQ(crossing, failed);
}

Problem unit_costs(int sites) {
  Problem problem;
  problem.sites.resize(sites);
  problem.all_pairs = true;
  problem.metric = Metric::unit;
  return problem;
}

TEST(Construction, GivesADesignOrATrueWitness) {
  int designs = 0;
  int witnesses = 0;
  for (int seed = 0; seed < 2000; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int sites = 2 + random.below(seed % 10 == 0 ? 150 : 12);
    const Problem problem = awkward_problem(random, sites);
    const Instance instance(problem, any_requirement(random, sites));
    const Construction result = build(instance);
    ASSERT_NE(result.design.has_value(), result.bottleneck.has_value());
    if (result.design) {
      ++designs;
      ASSERT_TRUE(is_design(instance, *result.design));
    } else if (result.bottleneck) {
      ++witnesses;
      expect_true_witness(instance, *result.bottleneck);
    }
  }
  EXPECT_GT(designs, 500);
  EXPECT_GT(witnesses, 250);
}

TEST(Construction, IsAMinimumSpanningTreeForKOfOne) {
  int trees = 0;
  for (int seed = 0; seed < 600; ++seed) {
    Random random(seed);
    const Problem problem = awkward_problem(random, 2 + random.below(seed % 10 == 0 ? 400 : 40));
    const Instance instance(problem, {1, Failures::link});
    if (const auto design = build(instance).design) {
      ++trees;
      const double optimum = spanning_tree_cost(instance);
      ASSERT_NEAR(cost_of(*design), optimum, 1e-12 * optimum) << seed;
    }
  }
  EXPECT_GT(trees, 300);
}

TEST(Construction, JoinsRemoteClusters) {
  Random random(1);
  Problem problem = scattered_sites(random, 900);
  const Problem centres = scattered_sites(random, 5);
  for (int site = 0; site < 890; ++site) {
    const Point at = problem.sites[site].position.value_or(Point{});
    const Point centre = centres.sites[site % 5].position.value_or(Point{});
    problem.sites[site].position = Point{at.x + 100 * centre.x, at.y + 100 * centre.y};
  }
  const Instance tree(problem, {1, Failures::node});
  EXPECT_NEAR(cost_of(built_design(tree)), spanning_tree_cost(tree), 1e-9);
  const Instance mesh(problem, {3, Failures::node});
  EXPECT_TRUE(is_design(mesh, built_design(mesh)));
}

TEST(Construction, MeetsTheDegreeBoundAtUnitCosts) {
  for (int sites = 3; sites < 20; ++sites) {
    const Problem problem = unit_costs(sites);
    for (int k = 2; k < sites; ++k) {
      const Instance instance(problem, {k, Failures::node});
      const Design design = built_design(instance);
      EXPECT_TRUE(is_design(instance, design));
      EXPECT_EQ(std::ssize(design), (k * sites + 1) / 2);
    }
  }
}

TEST(Construction, RefusesAHugeKAtOnce) {
  const Problem problem = unit_costs(50);
  const Instance instance(problem, {2'000'000'000, Failures::link});
  expect_true_witness(instance, build(instance).bottleneck.value_or(Witness{}));
}

TEST(Construction, AugmentsATreeWithTheFewestLinksAtUnitCosts) {
  for (int seed = 0; seed < 90; ++seed) {
    Random random(seed);
    const int sites = seed < 3 ? 2000 : 20 + random.below(60);
    const int k = 2 + seed % 3;
    const int span = 1 + random.below(20);
    Problem problem = unit_costs(sites);
    std::vector<int> degree(sites, 0);
    for (int site = 1; site < sites; ++site) {
      const int parent = site - 1 - random.below(std::min(site, span));
      problem.links.push_back({site, parent, 0, true});
      ++degree[site];
      ++degree[parent];
    }
    int ends = 0;
    for (const int links : degree) ends += std::max(0, k - links);
    const Instance instance(problem, {k, Failures::link});
    const Design design = built_design(instance);
    EXPECT_TRUE(is_design(instance, design)) << seed;
    EXPECT_EQ(std::ssize(design), (ends + 1) / 2) << seed;
  }
}

TEST(Construction, GivesADesignEvenWhenTheTimeIsUp) {
  Random random(1);
  for (const int sites : {20, 20001}) {
    const Problem problem = scattered_sites(random, sites);
    const Instance instance(problem, {3, Failures::node});
    EXPECT_TRUE(is_design(instance, build(instance, Deadline(0)).design.value_or(Design{})));
  }
}

TEST(Construction, DropsExactlyTheNeedlessFreeLinks) {
  int dropped = 0;
  for (int seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int sites = 2 + random.below(10);
    const Problem problem = awkward_problem(random, sites);
    const Instance instance(problem, any_requirement(random, sites));
    const Design all = all_candidates(instance);
    if (!survives(instance, all)) continue;
    const Design design = without_needless_free_links(instance, all);
    ASSERT_TRUE(is_design(instance, design));
    EXPECT_DOUBLE_EQ(cost_of(design), cost_of(all));
    dropped += static_cast<int>(all.size() - design.size());
    for (int index = 0; index < std::ssize(design); ++index) {
      Design fewer = design;
      fewer.erase(fewer.begin() + index);
      EXPECT_TRUE(design[index].cost > 0 || !survives(instance, fewer));
    }
  }
  EXPECT_GT(dropped, 100);
}

// The costs of the `count` cheapest of these links at a site.
std::vector<double> cheapest_at(const std::vector<Edge>& edges, int site, std::size_t count) {
  std::vector<double> costs;
  for (const Edge& edge : edges) {
    if (edge.u == site || edge.v == site) costs.push_back(edge.cost);
  }
  std::sort(costs.begin(), costs.end());
  costs.resize(std::min(costs.size(), count));
  return costs;
}

TEST(Neighbours, FindWhatAScanFinds) {
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Problem problem = awkward_problem(random, 2 + random.below(60));
    const Instance instance(problem, {2, Failures::link});
    const Neighbours neighbours(instance);
    const std::vector<Edge> all = all_candidates(instance);
    const std::vector<Edge> near = neighbours.nearest(4);
    for (int site = 0; site < instance.size(); ++site) {
      const std::vector<double> expected = cheapest_at(all, site, 4);
      const std::vector<double> costs = cheapest_at(near, site, 4);
      ASSERT_EQ(costs.size(), expected.size());
      if (costs.empty()) continue;
      ASSERT_NEAR(costs.back(), expected.back(), 1e-9 * expected.back());
    }
  }
}

TEST(Neighbours, AroundLeadsOutOfARowOfSites) {
  constexpr int row = 30;
  Problem problem;
  problem.all_pairs = true;
  for (int site = 0; site < 2 * row; ++site) {
    problem.sites.push_back({"", "", Point{1.0 * (site % row), site < row ? 0.0 : 100.0}});
  }
  const Instance instance(problem, {2, Failures::node});
  const Neighbours neighbours(instance);
  const auto rungs = [](const std::vector<Edge>& edges) {
    return std::count_if(edges.begin(), edges.end(), [](const Edge& edge) { return edge.v == edge.u + row; });
  };
  EXPECT_EQ(rungs(neighbours.nearest(6)), 0);
  EXPECT_EQ(rungs(neighbours.around(6)), row);
}

TEST(Neighbours, EqualCostsMakeNoHub) {
  constexpr int sites = 200;
  for (const Metric metric : {Metric::unit, Metric::matrix, Metric::euclidean}) {
    Problem problem = unit_costs(sites);
    problem.metric = metric;
    problem.matrix.assign(sites * (sites - 1) / 2, 7);
    for (Site& site : problem.sites) site.position = Point{1, 1};
    const Instance instance(problem, {2, Failures::node});
    const std::vector<Edge> near = Neighbours(instance).nearest(6);
    for (int site = 0; site < sites; ++site) EXPECT_EQ(cheapest_at(near, site, sites).size(), 6);
  }
}

}  // namespace
}  // namespace kconnect::testing
