// solve() against exhaustive enumeration. KCONNECT_ROUNDS=N runs N times as many problems.
#include "solve/enumeration.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cstdlib>
#include <functional>

#include "campaign/checks.hpp"
#include "kconnect/solve.hpp"
#include "solve/generators.hpp"

namespace kconnect::testing {
namespace {

/// Returns whether the problem has a design.
bool expect_agreement(const Problem& problem, const Options& options) {
  SCOPED_TRACE(describe(problem, options));
  const campaign::Case tried{problem, options.k, options.failures, {}};
  const std::vector<Link> offered = every_link(problem);
  Result result;
  EXPECT_NO_THROW({
    result = solve(problem, options);
    campaign::check_result(tried, offered, result);
    campaign::check_by_enumeration(tried, offered, {result});
  });
  EXPECT_TRUE(result.status == Status::optimal || (result.status == Status::infeasible && result.largest_k));
  return result.status == Status::optimal;
}

/// Solves `count` problems, going through k = 1 to 5 and both kinds of failure. Returns the share with a design.
double compare_many(int count, const std::function<Problem(Generator&, Options&)>& make) {
  const char* rounds = std::getenv("KCONNECT_ROUNDS");  // NOLINT(concurrency-mt-unsafe)
  if (rounds != nullptr) count *= std::stoi(rounds);
  int feasible = 0;
  for (int seed = 0; seed < count && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Generator generator(seed);
    Options options;
    options.k = 1 + seed % 5;
    options.failures = seed % 2 == 0 ? Failures::node : Failures::link;
    options.threads = 1;
    const Problem problem = make(generator, options);
    feasible += expect_agreement(problem, options) ? 1 : 0;
  }
  return static_cast<double>(feasible) / count;
}

TEST(Enumeration, KnowsSmallOptima) {
  const std::vector<Link> square{{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {0, 3, 2}, {0, 2, 3}, {1, 3, 3}};
  EXPECT_EQ(Enumeration(4, square, 1, Failures::node).optimum(), 3);
  EXPECT_EQ(Enumeration(4, square, 2, Failures::node).optimum(), 5);
  EXPECT_EQ(Enumeration(4, square, 3, Failures::node).optimum(), 11);
  EXPECT_FALSE(Enumeration(4, square, 4, Failures::link).optimum());
  const std::vector<Link> bow_tie{{0, 1, 1}, {1, 2, 1}, {0, 2, 1}, {2, 3, 1}, {3, 4, 1}, {2, 4, 1}, {1, 4, 9}};
  EXPECT_EQ(Enumeration(5, bow_tie, 2, Failures::link).optimum(), 6);
  EXPECT_EQ(Enumeration(5, bow_tie, 2, Failures::node).optimum(), 13);
}

class EnumerationByCosts : public ::testing::TestWithParam<Costs> {};

TEST_P(EnumerationByCosts, CompleteGraphs) {
  const double feasible = compare_many(
      20, [](Generator& generator, Options&) { return generator.listed(generator.between(6, 8), 1, GetParam()); });
  EXPECT_EQ(feasible, 1);
}

TEST_P(EnumerationByCosts, SparseGraphs) {
  const double feasible = compare_many(40, [](Generator& generator, Options& options) {
    const int sites = generator.between(7, 10);
    return generator.listed(sites, (options.k + 1.8) / (sites - 1), GetParam());
  });
  EXPECT_GT(feasible, 0.3);
  EXPECT_LT(feasible, 1);
}

TEST_P(EnumerationByCosts, BuiltAndParallelLinks) {
  const double feasible = compare_many(40, [](Generator& generator, Options&) {
    Problem problem = generator.listed(generator.between(2, 7), 0.8, GetParam());
    generator.add_links(problem, generator.between(0, 10), GetParam(), false);
    generator.add_links(problem, generator.between(0, 6), GetParam(), true);
    return problem;
  });
  EXPECT_GT(feasible, 0.3);
}

TEST_P(EnumerationByCosts, Matrices) {
  const double feasible = compare_many(20, [](Generator& generator, Options&) {
    Problem problem = generator.matrix(generator.between(5, 8), GetParam());
    generator.add_links(problem, generator.between(0, 3), GetParam(), false);
    generator.add_links(problem, generator.between(0, 3), GetParam(), true);
    return problem;
  });
  EXPECT_GT(feasible, 0.3);
}

std::string name_of_costs(const ::testing::TestParamInfo<Costs>& costs) {
  constexpr std::array names{"Integers", "Reals", "Tied",  "WithZeros", "Negative",
                             "Tiny",     "Huge",  "Mixed", "Shifted",   "TwoScales"};
  return names.at(static_cast<std::size_t>(costs.param));
}

INSTANTIATE_TEST_SUITE_P(Solve, EnumerationByCosts,
                         ::testing::Values(Costs::integers, Costs::reals, Costs::tied, Costs::with_zeros,
                                           Costs::negative, Costs::tiny, Costs::huge, Costs::mixed, Costs::shifted,
                                           Costs::two_scales),
                         name_of_costs);

TEST(Enumeration, SitesThatShareAPlaceOrLackOneUnderALengthLimit) {
  const double feasible = compare_many(100, [](Generator& generator, Options&) {
    const Metric metric = generator.chance(0.5) ? Metric::rounded : Metric::euclidean;
    Problem problem = generator.scattered(generator.between(4, 8), metric, 4);
    if (generator.chance(0.3)) problem.sites[0].position.reset();
    if (generator.chance(0.5)) problem.max_length = 3.5;
    generator.add_links(problem, generator.between(0, 8), Costs::tied, true);
    return problem;
  });
  EXPECT_GT(feasible, 0.3);
}

TEST(Enumeration, UnitCostsBesideBuiltLinks) {
  const double feasible = compare_many(60, [](Generator& generator, Options&) {
    Problem problem = generator.listed(generator.between(4, 8), 0.4, Costs::tied);
    for (Link& link : problem.links) link.existing = true;
    problem.all_pairs = true;
    problem.metric = Metric::unit;
    return problem;
  });
  EXPECT_GT(feasible, 0.5);
}

TEST(Enumeration, EveryChoiceOfCutsAndReductionsSlow) {
  constexpr std::array families{"sp", "f", "partition", "parity"};
  int made = 0;
  compare_many(10 * 32, [&](Generator& generator, Options& options) {
    const int choice = made++ / 10;
    std::vector<std::string> cuts;
    for (std::size_t family = 0; family < families.size(); ++family) {
      if ((choice >> family & 1) != 0) cuts.emplace_back(families[family]);
    }
    options.cuts = cuts;
    options.reductions = (choice & 16) == 0;
    return generator.clustered(7, Metric::rounded);
  });
}

TEST(Enumeration, TwoThreads) {
  compare_many(60, [](Generator& generator, Options& options) {
    options.threads = 2;
    if (generator.chance(0.5)) options.cuts = std::vector<std::string>{};
    return generator.clustered(generator.between(7, 8), Metric::euclidean);
  });
}

}  // namespace
}  // namespace kconnect::testing
