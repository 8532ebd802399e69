// Problems too large to enumerate: optima known from theory, runs that are stopped, and runs that must agree.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <thread>
#include <tuple>

#include "kconnect/check.hpp"
#include "kconnect/error.hpp"
#include "kconnect/solve.hpp"
#include "solve/enumeration.hpp"
#include "solve/generators.hpp"

namespace kconnect::testing {
namespace {

Options one_thread(int k) {
  Options options;
  options.k = k;
  options.threads = 1;
  return options;
}

double spanning_tree_cost(const Problem& problem) {
  std::vector<Link> links = every_link(problem);
  std::sort(links.begin(), links.end(), [](const Link& a, const Link& b) { return a.cost < b.cost; });
  std::vector<int> component;
  for (std::size_t site = 0; site < problem.sites.size(); ++site) component.push_back(static_cast<int>(site));
  double cost = 0;
  for (const Link& link : links) {
    const int from = component[link.source];
    const int to = component[link.target];
    if (from == to) continue;
    std::replace(component.begin(), component.end(), from, to);
    cost += link.cost;
  }
  return cost;
}

std::vector<std::tuple<int, int>> ends_of(const Result& result) {
  std::vector<std::tuple<int, int>> ends;
  for (const Link& link : result.links) ends.emplace_back(link.source, link.target);
  return ends;
}

// When the k-1 hubs fail, the other sites must still be connected; and any spanning tree of them is enough.
TEST(Hubs, OptimumIsAMinimumSpanningTree) {
  for (const int sites : {12, 150}) {
    for (int k = 1; k <= 4; ++k) {
      Problem problem = Generator(k).scattered(sites, Metric::rounded);
      const double tree = spanning_tree_cost(problem);
      for (int hub = sites; hub < sites + k - 1; ++hub) {
        problem.sites.push_back({"hub " + std::to_string(hub), "", Point{500, 1.0 * hub}});
        for (int site = 0; site < hub; ++site) problem.links.push_back({site, hub, 0, true});
      }
      const Result result = solve(problem, one_thread(k));
      EXPECT_EQ(result.status, Status::optimal) << sites << " sites, k=" << k;
      EXPECT_EQ(result.cost, tree) << sites << " sites, k=" << k;
    }
  }
}

// Each variant takes another path through pricing, separation and the tree, so a lost optimum shows as a difference.
TEST(Variants, AgreeOnMiddleSizedProblemsSlow) {
  for (int seed = 0; seed < 16; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const Problem problem = Generator(seed).clustered(16, Metric::rounded);
    Options options = one_thread(2 + seed % 4);
    options.failures = seed < 8 ? Failures::node : Failures::link;
    const Result usual = solve(problem, options);
    ASSERT_EQ(usual.status, Status::optimal);

    Problem listed = problem;
    listed.links = every_link(problem);
    listed.all_pairs = false;
    for (Link& link : listed.links) link.cost *= 1e9;
    EXPECT_EQ(solve(listed, options).cost, usual.cost.value_or(0) * 1e9);
    options.cuts = std::vector<std::string>{"partition", "parity"};
    options.reductions = false;
    EXPECT_EQ(solve(problem, options).cost, usual.cost);
  }
}

/// A problem that needs a tree, since the optional cuts are off.
class TreeSearch : public ::testing::Test {
 protected:
  static Options plain() {
    Options options = one_thread(3);
    options.cuts = std::vector<std::string>{};
    return options;
  }

  void expect_true_bound(const Result& result) const {
    EXPECT_LE(result.bound.value_or(NAN), optimum_);
    for (const Progress& step : result.statistics.history) EXPECT_LE(step.bound, optimum_);
    if (result.status == Status::unknown) {
      EXPECT_FALSE(result.cost || result.gap);
      return;
    }
    const double cost = result.cost.value_or(NAN);
    EXPECT_GE(cost, optimum_);
    EXPECT_DOUBLE_EQ(result.gap.value_or(NAN), (cost - result.bound.value_or(NAN)) / cost);
    EXPECT_EQ(result.status, result.bound == cost ? Status::optimal : Status::feasible);
    Problem design = problem_;
    design.links = result.links;
    EXPECT_TRUE(check(design, 3).holds);
  }

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] double optimum() const { return optimum_; }

 private:
  Problem problem_ = Generator(1).along_lines(3, 5);
  double optimum_ = solve(problem_, one_thread(3)).cost.value_or(NAN);
};

TEST_F(TreeSearch, OneThreadAndOneSeedRepeatThemselves) {
  Options options = plain();
  options.seed = 7;
  const Result first = solve(problem(), options);
  const Result second = solve(problem(), options);
  EXPECT_GT(first.statistics.nodes, 1);
  EXPECT_EQ(first.cost, optimum());
  EXPECT_EQ(ends_of(first), ends_of(second));
  EXPECT_EQ(first.statistics.nodes, second.statistics.nodes);
  EXPECT_EQ(first.statistics.lp_iterations, second.statistics.lp_iterations);
}

TEST_F(TreeSearch, ThreadsFindTheSameOptimum) {
  for (const int threads : {2, 4}) {
    Options options = plain();
    options.threads = threads;
    const Result result = solve(problem(), options);
    EXPECT_EQ(result.status, Status::optimal);
    expect_true_bound(result);
  }
}

TEST_F(TreeSearch, SolvesInTwoThreadsDoNotDisturbEachOther) {
  const Result alone = solve(problem(), plain());
  Result beside;
  std::thread other([&] { beside = solve(problem(), plain()); });
  const Result here = solve(problem(), plain());
  other.join();
  EXPECT_EQ(ends_of(here), ends_of(alone));
  EXPECT_EQ(ends_of(beside), ends_of(alone));
  EXPECT_EQ(beside.statistics.lp_iterations, alone.statistics.lp_iterations);
}

TEST_F(TreeSearch, GapEndsItEarlyWithATrueBound) {
  for (const double gap : {0.5, 0.05, 0.01}) {
    Options options = plain();
    options.gap = gap;
    const Result result = solve(problem(), options);
    EXPECT_LE(result.gap.value_or(NAN), gap);
    EXPECT_TRUE(gap < 0.5 || result.status == Status::feasible);
    expect_true_bound(result);
  }
}

TEST_F(TreeSearch, TimeLimitLeavesATrueBoundOnOneAndTwoThreads) {
  for (const double seconds : {1e-9, 0.001, 0.004, 0.016, 0.064}) {
    for (const int threads : {1, 2}) {
      Options options = plain();
      options.time_limit = seconds;
      options.threads = threads;
      const Result result = solve(problem(), options);
      EXPECT_TRUE(seconds > 1e-9 || result.status != Status::optimal);
      expect_true_bound(result);
    }
  }
}

TEST_F(TreeSearch, StopFlagKeepsTheBestDesign) {
  std::atomic<bool> stop = false;
  std::optional<double> reported;
  Options options = plain();
  options.stop = &stop;
  options.on_progress = [&](const Progress& progress) {
    reported = progress.cost;
    stop = progress.cost.has_value();
  };
  const Result result = solve(problem(), options);
  EXPECT_EQ(result.status, Status::feasible);
  EXPECT_LE(result.cost, reported);
  expect_true_bound(result);
}

TEST_F(TreeSearch, ProgressNeverGoesBack) {
  std::vector<Progress> steps;
  Options options = plain();
  options.on_progress = [&](const Progress& progress) { steps.push_back(progress); };
  solve(problem(), options);
  ASSERT_FALSE(steps.empty());
  EXPECT_EQ(steps.back().cost, optimum());
  for (std::size_t step = 1; step < steps.size(); ++step) {
    EXPECT_GE(steps[step].bound, steps[step - 1].bound);
    EXPECT_LE(steps[step].cost.value_or(INFINITY), steps[step - 1].cost.value_or(INFINITY));
  }
}

TEST_F(TreeSearch, CallbackExceptionCrossesThreads) {
  Options options = plain();
  options.threads = 2;
  options.on_progress = [](const Progress&) { throw std::domain_error("enough"); };
  EXPECT_THROW(solve(problem(), options), std::domain_error);
}

TEST(BadOptions, AreRefused) {
  const Problem problem = Generator(0).scattered(5, Metric::rounded);
  std::vector<Options> bad(7);
  bad[0].k = 0;
  bad[1].gap = -0.1;
  bad[2].gap = NAN;
  bad[3].time_limit = -1;
  bad[4].time_limit = NAN;
  bad[5].threads = -1;
  bad[6].cuts = std::vector<std::string>{"comb"};
  for (std::size_t index = 0; index < bad.size(); ++index) {
    EXPECT_THROW(solve(problem, bad[index]), InputError) << "case " << index;
  }
}

}  // namespace
}  // namespace kconnect::testing
