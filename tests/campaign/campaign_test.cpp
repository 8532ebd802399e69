// The campaign's own parts: a check that cannot fail would make a clean campaign worthless.
#include <gtest/gtest.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <functional>
#include <nlohmann/json.hpp>

#include "campaign/checks.hpp"
#include "campaign/generate.hpp"
#include "campaign/isolation.hpp"
#include "campaign/reproduction.hpp"
#include "campaign/shrink.hpp"
#include "kconnect/solve.hpp"
#include "solve/enumeration.hpp"

namespace kconnect::campaign {
namespace {

/// Its optimum is the ring, at 5.
Case square_with_diagonals() {
  Case square;
  square.problem.sites = {{"a"}, {"b"}, {"c"}, {"d"}};
  square.problem.links = {{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {0, 3, 2}, {0, 2, 3}, {1, 3, 3}};
  square.runs.emplace_back();
  return square;
}

std::string fault_after(const std::function<void(Result&)>& tamper) {
  const Case square = square_with_diagonals();
  Result result = solve(square.problem);
  tamper(result);
  try {
    check_result(square, square.problem.links, result);
    check_by_enumeration(square, square.problem.links, {result});
    check_agreement(square, square.problem.links, {result, solve(square.problem)});
  } catch (const Fault& fault) {
    return kind_of(fault.what());
  }
  return "";
}

TEST(CampaignChecks, NoticeEachWrongResult) {
  EXPECT_EQ(fault_after([](Result&) {}), "");
  EXPECT_EQ(fault_after([](Result& result) { result.links.pop_back(); }), "the design does not survive");
  EXPECT_EQ(fault_after([](Result& result) { result.links[0].cost = 0; }), "a link is not on offer");
  EXPECT_EQ(fault_after([](Result& result) { result.cost = 6; }), "the cost is not the links' sum");
  EXPECT_EQ(fault_after([](Result& result) { result.bound = 4; }), "the bound is too low for an optimum");
  const auto buy_more = [](Result& result) {
    result.links.push_back({0, 2, 3});
    result.cost = result.bound = 8;
  };
  EXPECT_EQ(fault_after(buy_more), "the bound exceeds the optimum");
  const auto give_up = [](Result& result) {
    result = {};
    result.status = Status::infeasible;
    result.witness = Witness{{0}, {}, {1}};
  };
  EXPECT_EQ(fault_after(give_up), "a link crosses the witness");
}

TEST(CampaignChecks, TakeACrashForAFault) {
  Case square = square_with_diagonals();
  EXPECT_EQ(fault_in_isolation(square), "");
  square.runs[0].options.on_progress = [](const Progress&) { std::raise(SIGKILL); };
  EXPECT_EQ(fault_in_isolation(square), "a crash: signal 9");
}

TEST(CampaignShrinker, LeavesOnlyWhatTheFaultNeeds) {
  const auto has_dear_link = [](const Case& tried) {
    return std::ranges::any_of(testing::every_link(tried.problem), [](const Link& link) { return link.cost > 1e6; });
  };
  int shrunk = 0;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    if (!has_dear_link(generate(seed))) continue;
    const Case smallest = shrink(generate(seed), has_dear_link);
    EXPECT_EQ(smallest.sites(), 2) << seed;
    EXPECT_EQ(smallest.problem.links.size(), 1) << seed;
    EXPECT_EQ(smallest.runs.size(), 1) << seed;
    ++shrunk;
  }
  EXPECT_GT(shrunk, 5);
}

TEST(CampaignReproduction, CommandsReachTheSameResultSlow) {
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    Case shown = generate(seed);
    shown.runs.resize(1);
    const Reproduction reproduction(shown);
    SCOPED_TRACE(reproduction.text());
    const ScratchFolder folder;
    reproduction.write_files(folder.path());
    std::string script =
        fmt::format("cd '{}'; PATH='{}':$PATH; exec > log 2>&1", folder.path().string(), KCONNECT_BINARY_DIR);
    for (const std::string& command : reproduction.commands) script += "\n" + command + " --json > printed";
    ASSERT_EQ(std::system(script.c_str()), 0);  // NOLINT(concurrency-mt-unsafe)

    Options options;
    options.k = shown.k;
    options.failures = shown.failures;
    const Result result = solve(shown.problem, options);
    const auto verdict = nlohmann::json::parse(std::ifstream(folder.path() / "printed"));
    ASSERT_EQ(verdict.at("cost").is_number(), result.cost.has_value());
    if (!result.cost) continue;
    EXPECT_NEAR(verdict.at("cost").get<double>(), *result.cost, 1e-7 * Bill(result.links).absolute);
  }
}

}  // namespace
}  // namespace kconnect::campaign
