#include "presolve/reductions.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <optional>
#include <vector>

#include "heuristics/random.hpp"
#include "kconnect/solve.hpp"
#include "presolve/independent_parts.hpp"
#include "presolve/presolve.hpp"
#include "solve/enumeration.hpp"

namespace kconnect::testing {
namespace {

// Mostly built, of paths and cycles that may share sites, so that every reduction finds work.
Kernel built_up_kernel(Random& random) {
  const int k = random.below(4) == 0 ? 3 : 2;
  const int sites = k + 1 + random.below(6);
  Kernel kernel(sites, {k, random.below(2) == 0 ? Failures::node : Failures::link}, {}, {});
  for (int walks = random.below(2 * k); walks > 0; --walks) {
    const std::vector<int> order = random.permutation(sites);
    const int length = 2 + random.below(sites - 1);
    for (int step = random.below(2); step < length; ++step) {
      const auto [u, v] = std::minmax(order[step], order[(step + length - 1) % length]);
      kernel.fixed.push_back({u, v});
    }
  }
  for (int id = random.below(k * sites); id >= 0; --id) {
    const std::vector<int> order = random.permutation(sites);
    kernel.candidates.push_back(
        {std::min(order[0], order[1]), std::max(order[0], order[1]), 1.0 * random.below(6), id});
  }
  std::ranges::sort(kernel.candidates, {}, &Edge::id);
  return kernel;
}

// The candidates come first, so that bit i of a design is candidate i.
Enumeration judge_of(const Kernel& kernel) {
  const Problem problem = kernel.presolved([](EdgeId /*id*/) { return Edge{}; }).problem;
  return {kernel.sites, problem.links, kernel.requirement.k, kernel.requirement.failures};
}

bool survives_in(const Kernel& kernel, const Enumeration& judge, const std::vector<EdgeId>& ids) {
  Enumeration::Design design = judge.everything();
  for (unsigned bit = 0; bit < kernel.candidates.size(); ++bit) {
    if (std::ranges::count(ids, kernel.candidates[bit].id) == 0) design &= ~(Enumeration::Design{1} << bit);
  }
  return judge.survives(design);
}

std::vector<EdgeId> ids_of(const Design& design, std::vector<EdgeId> ids = {}) {
  for (const Edge& link : design) ids.push_back(link.id);
  return ids;
}

Design most_of(Design links, Random& random) {
  std::erase_if(links, [&](const Edge& /*link*/) { return random.below(4) == 0; });
  return links;
}

double settled_cost(const Kernel& before, const Kernel& after) {
  return cost_of(after.presolved([&](EdgeId id) { return before.candidates[id]; }).settled);
}

class EachReduction : public ::testing::TestWithParam<Reduction> {};

TEST_P(EachReduction, KeepsTheOptimumAndLeadsBackToDesigns) {
  Random random(1);
  int changed = 0;
  for (int trial = 0; trial < 4000; ++trial) {
    const Kernel before = built_up_kernel(random);
    Kernel after = before;
    GetParam().apply(after);
    if (after.sites == before.sites && after.candidates.size() == before.candidates.size()) continue;
    const Enumeration original = judge_of(before);
    const Enumeration reduced = judge_of(after);
    const auto optimum = original.optimum();
    ASSERT_EQ(optimum.has_value(), reduced.optimum().has_value()) << trial;
    if (!optimum) continue;
    ++changed;
    ASSERT_EQ(*optimum, (after.sites == 1 ? 0 : reduced.optimum().value()) + settled_cost(before, after)) << trial;
    const Design design = most_of(after.candidates, random);
    ASSERT_EQ(survives_in(after, reduced, ids_of(design)), survives_in(before, original, ids_of(design, after.settled)))
        << trial;
  }
  EXPECT_GT(changed, 50);
}

INSTANTIATE_TEST_SUITE_P(Presolve, EachReduction, ::testing::ValuesIn(plain_reductions),
                         [](const auto& tested) { return std::string(tested.param.name); });

TEST(Presolve, CarriesADesignIntoTheKernelAtNoExtraCost) {
  Random random(2);
  int carried = 0;
  for (int trial = 0; trial < 4000; ++trial) {
    const Kernel before = built_up_kernel(random);
    const Design design = most_of(before.candidates, random);
    if (!survives_in(before, judge_of(before), ids_of(design))) continue;
    Kernel after = before;
    shrink_shape(after);
    ASSERT_TRUE(survives_in(after, judge_of(after), ids_of(after.carry(design)))) << trial;
    ASSERT_LE(cost_of(after.carry(design)) + settled_cost(before, after), cost_of(design)) << trial;
    ++carried;
  }
  EXPECT_GT(carried, 500);
}

TEST(IndependentParts, HaveOptimaThatSumToTheWhole) {
  Random random(3);
  std::map<Failures, int> split;
  for (int trial = 0; trial < 20'000; ++trial) {
    const Kernel whole = built_up_kernel(random);
    const auto optimum = judge_of(whole).optimum();
    if (!optimum) continue;
    const std::vector<Kernel> parts = independent_parts(whole);
    long double sum = 0;
    for (const Kernel& part : parts) sum += judge_of(part).optimum().value();
    ASSERT_EQ(sum, *optimum) << trial;
    split[whole.requirement.failures] += parts.size() > 1 ? 1 : 0;
  }
  EXPECT_GT(split[Failures::node], 50);
  EXPECT_GT(split[Failures::link], 50);
}

// A built ring of sites on a line, and three built spurs from it.
Problem ring_with_spurs(int ring) {
  Problem problem;
  problem.all_pairs = true;
  problem.metric = Metric::rounded;
  for (int site = 0; site < ring; ++site) {
    problem.sites.push_back({.name = "", .position = Point{10.0 * site, 0}});
    problem.links.push_back({site, (site + 1) % ring, 0, true});
  }
  for (int spur = 1; spur <= 3; ++spur) {
    problem.sites.push_back({.name = "", .position = Point{200.0 * spur, 7}});
    problem.links.push_back({spur, ring + spur - 1, 0, true});
  }
  return problem;
}

TEST(Presolve, LeavesOnlyTheWeakPartsOfABuiltNetwork) {
  const Problem problem = ring_with_spurs(500);
  for (const Failures failures : {Failures::link, Failures::node}) {
    EXPECT_LE(presolve(Instance(problem, {2, failures}), {}).value().problem.sites.size(), 7U);
    Options options;
    options.failures = failures;
    options.threads = 1;
    const Result result = solve(problem, options);
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_EQ(result.cost, 21);
    EXPECT_EQ(result.links.size(), problem.links.size() + 3);
  }
}

}  // namespace
}  // namespace kconnect::testing
