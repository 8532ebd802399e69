#include "heuristics/local_search.hpp"

#include <gtest/gtest.h>

#include "heuristics/construction.hpp"
#include "heuristics/random_problems.hpp"

namespace kconnect::testing {
namespace {

Design searched(const Instance& instance, std::int64_t kicks, std::uint64_t seed = 0) {
  const Neighbours neighbours(instance);
  LocalSearch search(instance, neighbours.around(instance.requirement().k + 7), seed);
  return search.improve(construct(instance, neighbours, {}).design.value_or(Design{}), kicks, {});
}

// Lowers `best` to the cost of the cheapest design that keeps `kept` up to `next`, and any of the later links.
void enumerate(const Instance& instance, const Design& kept, int next, double cost, double& best) {
  if (cost >= best) return;
  if (next == std::ssize(kept)) {
    best = cost;
    return;
  }
  Design fewer = kept;
  fewer.erase(fewer.begin() + next);
  if (survives(instance, fewer)) enumerate(instance, fewer, next, cost, best);
  enumerate(instance, kept, next + 1, cost + kept[next].cost, best);
}

TEST(LocalSearch, KeepsADesignAndNeverMakesItDearer) {
  int improved = 0;
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int sites = 2 + random.below(30);
    const Problem problem = awkward_problem(random, sites);
    const Instance instance(problem, any_requirement(random, sites));
    const Neighbours neighbours(instance);
    const auto start = construct(instance, neighbours, {}).design;
    if (!start) continue;
    LocalSearch search(instance, neighbours.nearest(random.below(10)), seed);
    Design design = *start;
    for (const int kicks : {0, 5, 15}) {
      const Design next = search.improve(design, kicks, {});
      ASSERT_TRUE(is_design(instance, next));
      ASSERT_LE(cost_of(next), cost_of(design));
      design = next;
    }
    improved += cost_of(design) < cost_of(*start) ? 1 : 0;

    const std::vector<Edge> edges = neighbours.nearest(random.below(6));
    std::vector<double> values(edges.size());
    for (double& value : values) value = random.below(3) / 2.0;
    const auto rounded = search.round(edges, values, design, {});
    ASSERT_TRUE(rounded && is_design(instance, *rounded));
  }
  EXPECT_GT(improved, 45);
}

TEST(LocalSearch, FindsTheOptimumOfSmallProblemsSlow) {
  for (int seed = 0; seed < 120; ++seed) {
    Random random(seed);
    const int sites = 4 + random.below(4);
    const Problem problem = seed % 2 == 0 ? scattered_sites(random, sites) : awkward_problem(random, sites);
    const Instance instance(problem, any_requirement(random, sites));
    Design all = all_candidates(instance);
    if (all.size() > 24 || !survives(instance, all)) continue;
    std::sort(all.begin(), all.end(), [](const Edge& a, const Edge& b) { return a.cost > b.cost; });
    const double found = cost_of(searched(instance, 300));
    double optimum = found;
    enumerate(instance, all, 0, 0, optimum);
    EXPECT_NEAR(found, optimum, 1e-12 * optimum) << seed;
  }
}

TEST(LocalSearch, FindsTheSpanningTreeBesideHubsSlow) {
  for (int k = 2; k <= 4; ++k) {
    Random random(k);
    Problem problem = scattered_sites(random, 150);
    for (int hub = 0; hub < k - 1; ++hub) {
      for (int site = hub + 1; site < 150; ++site) problem.links.push_back({hub, site, 0, true});
    }
    const Instance instance(problem, {k, Failures::node});
    EXPECT_NEAR(cost_of(searched(instance, 300)), spanning_tree_cost(instance, k - 1), 1e-9);
  }
}

TEST(LocalSearch, FindsAShortestTourOfAGridSlow) {
  constexpr int side = 14;
  Problem problem;
  problem.all_pairs = true;
  for (int x = 0; x < side; ++x) {
    for (int y = 0; y < side; ++y) problem.sites.push_back({"", "", Point{1.0 * x, 1.0 * y}});
  }
  EXPECT_DOUBLE_EQ(cost_of(searched(Instance(problem, {2, Failures::node}), 2000)), side * side);
}

TEST(LocalSearch, RoundsADesignToOneNoDearer) {
  Random random(1);
  const Problem problem = scattered_sites(random, 80);
  for (int k = 2; k <= 4; ++k) {
    const Instance instance(problem, {k, Failures::node});
    const Design good = searched(instance, 100);
    const auto rounded = LocalSearch(instance, {}, 0).round(good, std::vector(good.size(), 1.0), good, {});
    EXPECT_LE(cost_of(rounded.value_or(all_candidates(instance))), cost_of(good) + 1e-12);
  }
}

TEST(LocalSearch, RepeatsItselfForOneSeedSlow) {
  Random random(1);
  const Problem problem = scattered_sites(random, 500);
  for (const int k : {2, 3}) {
    const Instance instance(problem, {k, Failures::node});
    EXPECT_EQ(cost_of(searched(instance, 100, 5)), cost_of(searched(instance, 100, 5)));
    EXPECT_NE(cost_of(searched(instance, 100, 5)), cost_of(searched(instance, 100, 6)));
  }
}

TEST(LocalSearch, StopsAtTheDeadlineWithADesign) {
  Random random(1);
  const Problem problem = scattered_sites(random, 500);
  for (const int k : {2, 3}) {
    const Instance instance(problem, {k, Failures::node});
    const Design start = searched(instance, 0);
    LocalSearch search(instance, Neighbours(instance).nearest(8), 0);
    const Design design = search.improve(start, std::numeric_limits<std::int64_t>::max(), Deadline(0.02));
    EXPECT_TRUE(is_design(instance, design));
    EXPECT_LE(cost_of(design), cost_of(start));
  }
}

}  // namespace
}  // namespace kconnect::testing
