// solve() against exhaustive enumeration. KCONNECT_ROUNDS=N runs N times as many problems.
#include "solve/enumeration.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <functional>
#include <set>
#include <tuple>

#include "kconnect/solve.hpp"
#include "solve/generators.hpp"

namespace kconnect::testing {
namespace {

using LinkKey = std::tuple<int, int, bool, double>;

// A built link is not charged, and the last bits of a distance depend on the formula.
LinkKey key_of(const Link& link) {
  const double cost = link.cost == std::floor(link.cost) ? link.cost : static_cast<float>(link.cost);
  return {std::min(link.source, link.target), std::max(link.source, link.target), link.existing,
          link.existing ? 0 : cost};
}

void expect_links_of_the_problem(const std::vector<Link>& offered, const Result& result) {
  std::multiset<LinkKey> unused;
  for (const Link& link : offered) unused.insert(key_of(link));
  for (const Link& link : result.links) {
    const auto found = unused.find(key_of(link));
    ASSERT_TRUE(found != unused.end()) << "not on offer: " << link.source << "-" << link.target;
    unused.erase(found);
  }
  for (const auto& [u, v, existing, cost] : unused) {
    EXPECT_FALSE(existing || cost < 0) << "built or negative, but left out: " << u << "-" << v;
  }
}

void expect_survives_with_no_needless_link(int sites, const Result& result) {
  const Enumeration design(sites, result.links, result.k, result.failures);
  EXPECT_TRUE(design.survives(design.everything()));
  for (std::size_t index = 0; index < result.links.size(); ++index) {
    const Link& link = result.links[index];
    if (link.existing || link.cost != 0) continue;
    EXPECT_FALSE(design.survives(design.everything() & ~(Enumeration::Design{1} << index)))
        << "needless free link " << link.source << "-" << link.target;
  }
}

void expect_optimal(const Problem& problem, const std::vector<Link>& offered, const Result& result, double optimum) {
  ASSERT_EQ(result.status, Status::optimal);
  const bool exact = std::all_of(offered.begin(), offered.end(),
                                 [](const Link& link) { return link.existing || link.cost == std::floor(link.cost); });
  const double promised = exact ? 0 : 1e-7 * std::abs(optimum);
  const double rounding = exact ? 0 : 1e-13 * std::abs(optimum);
  double sum = 0;
  for (const Link& link : result.links) sum += link.existing ? 0 : link.cost;
  EXPECT_NEAR(result.cost.value_or(NAN), sum, rounding);
  EXPECT_NEAR(sum, optimum, promised);
  EXPECT_LE(result.bound.value_or(NAN), optimum + rounding);
  // Euclidean distances are reals even where they happen to be whole, so there the bound keeps its rounding margin.
  const bool real_metric = problem.all_pairs && problem.metric == Metric::euclidean;
  const double bound = result.bound.value_or(NAN);
  EXPECT_GE(exact && real_metric ? std::ceil(bound) : bound, sum - promised - rounding);
}

void expect_witness_splits(int sites, const std::vector<Link>& offered, const Result& result, const Witness& witness) {
  const std::set<int> failed(witness.failed_nodes.begin(), witness.failed_nodes.end());
  const std::set<int> cut_off(witness.cut_off.begin(), witness.cut_off.end());
  std::multiset<std::pair<int, int>> failed_links;
  for (const auto& [u, v] : witness.failed_links) failed_links.insert(std::minmax(u, v));
  EXPECT_LT(failed.size() + failed_links.size(), static_cast<std::size_t>(result.k));
  EXPECT_TRUE(result.failures == Failures::node ? failed_links.empty() : failed.empty());
  EXPECT_FALSE(cut_off.empty());
  EXPECT_LT(cut_off.size() + failed.size(), static_cast<std::size_t>(sites));
  for (const int site : failed) EXPECT_FALSE(cut_off.contains(site));
  for (const Link& link : offered) {
    if (failed.contains(link.source) || failed.contains(link.target)) continue;
    if (cut_off.contains(link.source) == cut_off.contains(link.target)) continue;
    const auto found = failed_links.find(std::minmax(link.source, link.target));
    ASSERT_TRUE(found != failed_links.end()) << link.source << "-" << link.target << " still crosses";
    failed_links.erase(found);
  }
}

void expect_infeasible(int sites, const std::vector<Link>& offered, const Result& result) {
  ASSERT_EQ(result.status, Status::infeasible);
  EXPECT_FALSE(result.cost || result.bound || result.gap);
  int largest = 0;
  for (int k = 1; k < result.k; ++k) {
    const Enumeration all(sites, offered, k, result.failures);
    if (all.survives(all.everything())) largest = k;
  }
  EXPECT_EQ(result.largest_k.value_or(-1), largest);
  if (result.witness) {
    expect_witness_splits(sites, offered, result, *result.witness);
    EXPECT_EQ(std::ssize(result.witness->failed_nodes) + std::ssize(result.witness->failed_links), largest);
  } else {
    EXPECT_TRUE(result.failures == Failures::node && sites <= result.k) << "no witness";
    EXPECT_FALSE(result.reason.empty());
  }
}

/// Returns whether the problem has a design.
bool expect_agreement(const Problem& problem, const Options& options) {
  SCOPED_TRACE(describe(problem, options));
  const auto sites = static_cast<int>(problem.sites.size());
  const std::vector<Link> offered = every_link(problem);
  const std::optional<long double> optimum = Enumeration(sites, offered, options.k, options.failures).optimum();
  Result result;
  EXPECT_NO_THROW(result = solve(problem, options));
  if (!optimum) {
    expect_infeasible(sites, offered, result);
    return false;
  }
  expect_optimal(problem, offered, result, static_cast<double>(*optimum));
  if (result.status != Status::optimal) return true;
  expect_links_of_the_problem(offered, result);
  expect_survives_with_no_needless_link(sites, result);
  return true;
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
