// Small problems on which rounding, or the size of a few costs, could change the answer.
#include <gtest/gtest.h>
#include <unistd.h>

#include <cmath>

#include "kconnect/read.hpp"
#include "kconnect/solve.hpp"
#include "kconnect/verify.hpp"
#include "solve/generators.hpp"

namespace kconnect::testing {
namespace {

class Precision : public ::testing::Test {
 protected:
  Precision() {
    std::filesystem::create_directories(folder);
    options.threads = 1;
    options.certificate = folder / "proof.json";
  }
  ~Precision() override { std::filesystem::remove_all(folder); }

  static Problem read_case(const std::string& name) { return read(KCONNECT_SOURCE_DIR "/tests/cases/" + name).problem; }

  [[nodiscard]] Result solve_and_verify(const Problem& problem) const {
    Result result = solve(problem, options);
    const Verdict verdict = verify(problem, options.certificate, options.k, options.failures);
    EXPECT_TRUE(verdict.verified) << verdict.reason;
    return result;
  }

  /// Of the bought links whose cost is of ordinary size.
  static double ordinary_cost(const Result& result) {
    double sum = 0;
    for (const Link& link : result.links) sum += !link.existing && std::abs(link.cost) < 1e6 ? link.cost : 0;
    return sum;
  }

  std::filesystem::path folder = std::filesystem::temp_directory_path() / ("kconnect-" + std::to_string(getpid()));
  Options options;
};

TEST_F(Precision, TwoTriangles) { EXPECT_EQ(solve_and_verify(read_case("two_triangles.csv")).cost, 6); }

TEST_F(Precision, SpanningTreesAmongNearTies) {
  options.k = 1;
  EXPECT_EQ(solve_and_verify(read_case("tied_grid.csv")).status, Status::optimal);
  for (const double step : {1e-7, 1e-4, 0.1}) {
    Problem globe = Generator(1).scattered(0, Metric::great_circle);
    for (int site = 0; site < 60; ++site)
      globe.sites.push_back({"", "", Point{100.3 + step * (site % 20), step * (site % 3)}});
    EXPECT_EQ(solve_and_verify(globe).status, Status::optimal) << step;
  }
}

TEST_F(Precision, UnitCostsKeepTheirLengths) {
  Problem problem = Generator(3).scattered(40, Metric::unit, 100);
  problem.length_metric = Metric::euclidean;
  problem.max_length = 45;
  const Result result = solve_and_verify(problem);
  EXPECT_EQ(result.status, Status::optimal);
  for (const Link& link : result.links) {
    const Point a = problem.sites[link.source].position.value();
    const Point b = problem.sites[link.target].position.value();
    EXPECT_LE(std::hypot(a.x - b.x, a.y - b.y), 45);
  }
  problem.sites[0].position = Point{700, 0};
  EXPECT_EQ(solve_and_verify(problem).status, Status::infeasible);
}

TEST_F(Precision, LinksThatAreNoChoiceDoNotSwampTheRest) {
  for (const double dear : {1e9, 1e12, 1e18, 1e40, -1e12}) {
    Problem problem = read_case("dear_site.csv");
    for (Link& link : problem.links) link.cost = link.cost == 1e12 ? dear : link.cost;
    const Result result = solve_and_verify(problem);
    EXPECT_EQ(result.status, Status::optimal) << dear;
    EXPECT_NEAR(ordinary_cost(result), 273.08, 1e-9) << dear;
  }
}

TEST_F(Precision, ForcedLinksSurviveACheckpoint) {
  const Problem problem = read_case("dear_site.csv");
  options.checkpoint = folder / "search.checkpoint";
  options.time_limit = 0;
  EXPECT_EQ(solve_and_verify(problem).status, Status::feasible);
  options.time_limit = 60;
  const Result result = solve_and_verify(problem);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(ordinary_cost(result), 273.08, 1e-9);
}

TEST_F(Precision, ASearchInRemoteClustersEndsByItself) {
  options.k = 3;
  for (const double apart : {1e9, 1e11, 1e13}) {
    Problem problem = Generator(5).scattered(45, Metric::euclidean, 100);
    for (int site = 0; site < 45; ++site) problem.sites[site].position.value().x += apart * (site % 3);
    EXPECT_EQ(solve_and_verify(problem).status, Status::optimal) << apart;
  }
}

TEST_F(Precision, ADearLinkAmongRelaysLeavesTheChoiceItsTolerance) {
  Problem problem;
  problem.sites.resize(7);
  for (Site& site : problem.sites) site.need = 2;
  problem.sites[1].need = 0;
  problem.links = {{6, 1, 0}, {1, 2, 0}, {2, 3, 126706155844}, {0, 4, 31065003345}, {6, 4, 0.0625},
                   {1, 5, 0}, {2, 5, 0}, {4, 5, 0.1111},       {0, 6, 1},           {3, 6, 0},
                   {2, 3, 1}, {5, 1, 1}};
  options.failures = Failures::link;
  EXPECT_EQ(ordinary_cost(solve_and_verify(problem)), 2.0625);
}

}  // namespace
}  // namespace kconnect::testing
