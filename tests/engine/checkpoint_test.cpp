#include <gtest/gtest.h>
#include <unistd.h>

#include <fstream>
#include <sstream>

#include "engine/layouts.hpp"
#include "kconnect/error.hpp"
#include "kconnect/read.hpp"
#include "kconnect/solve.hpp"
#include "kconnect/verify.hpp"
#include "search/cluster.hpp"

namespace kconnect::testing {
namespace {

std::string content_of(const std::filesystem::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

class Checkpoints : public ::testing::Test {
 protected:
  Checkpoints() {
    std::filesystem::create_directories(folder);
    options.k = 3;
    options.threads = 1;
    options.checkpoint = folder / "search.checkpoint";
    options.certificate = folder / "proof.json";
  }
  ~Checkpoints() override { std::filesystem::remove_all(folder); }

  void expect_proved(const Result& result) const {
    const Verdict verdict = verify(problem, options.certificate, options.k);
    EXPECT_TRUE(verdict.verified) << verdict.reason;
    EXPECT_EQ(verdict.bound, result.bound);
  }

  void expect_refused(const std::string& reason) const {
    const std::string before = content_of(options.checkpoint);
    try {
      solve(problem, options);
      ADD_FAILURE() << "accepted: " << reason;
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find(reason), std::string::npos) << error.what();
    }
    EXPECT_EQ(content_of(options.checkpoint), before);
  }

  [[nodiscard]] double optimum() const {
    Options plain;
    plain.k = options.k;
    return solve(problem, plain).cost.value();
  }

  std::filesystem::path folder = std::filesystem::temp_directory_path() / ("kconnect-" + std::to_string(getpid()));
  Problem problem = sites_in_rows(3, 8, 5);
  Options options;
};

TEST_F(Checkpoints, ASearchStoppedAgainAndAgainEndsProvedOnTwoThreads) {
  options.threads = 2;
  options.cuts = std::vector<std::string>{"sp", "f"};
  double bound = 0;
  int stops = 0;
  for (options.gap = 0.05;; options.gap *= 0.7, ++stops) {
    const Result result = solve(problem, options);
    EXPECT_GE(result.bound.value(), bound);
    bound = result.bound.value();
    expect_proved(result);
    if (result.status == Status::optimal) break;
  }
  EXPECT_EQ(bound, optimum());
  EXPECT_GT(stops, 3);
}

TEST_F(Checkpoints, AFileThatDoesNotFitIsRefusedAndKept) {
  options.gap = 0.02;
  options.certificate.clear();
  solve(problem, options);
  const std::string whole = content_of(options.checkpoint);

  options.certificate = folder / "proof.json";
  expect_refused("without a certificate");
  options.certificate.clear();
  options.k = 2;
  expect_refused("k = 3 with node failures");
  options.k = 3;
  problem.sites[0].position.value().x += 1;
  expect_refused("another problem");
  problem.sites[0].position.value().x -= 1;

  std::string flipped = whole;
  flipped[flipped.size() / 2] ^= 1;
  std::string newer = whole;
  newer[newer.find('\n') + 1] = 4;
  for (const auto& [bytes, reason] : {std::pair{flipped, "checksum"},
                                      {whole.substr(0, whole.size() - 1), "checksum"},
                                      {whole.substr(0, 21), "checksum"},
                                      {newer, "format 2"},
                                      {"source,target,cost\n", "not a kconnect checkpoint"},
                                      {"", "not a kconnect checkpoint"}}) {
    std::ofstream(options.checkpoint, std::ios::binary) << bytes;
    expect_refused(reason);
  }
}

// The sample was stopped inside the tree, and holds every family of rows and both kinds of branch.
TEST_F(Checkpoints, VersionOneStillResumes) {
  problem = read(KCONNECT_SOURCE_DIR "/tests/engine/version1.tsp").problem;
  std::filesystem::copy_file(KCONNECT_SOURCE_DIR "/tests/engine/version1.checkpoint", options.checkpoint);
  options.time_limit = 0;
  const Result saved = solve(problem, options);
  EXPECT_EQ(saved.status, Status::feasible);
  EXPECT_GT(saved.statistics.nodes, 1);
  expect_proved(saved);

  options.time_limit = 600;
  const Result finished = solve(problem, options);
  EXPECT_EQ(finished.status, Status::optimal);
  EXPECT_EQ(finished.cost, optimum());
  expect_proved(finished);
}

TEST_F(Checkpoints, LoansThatAreLostOrRunTwiceLoseNoSubproblem) {
  options.cuts = std::vector<std::string>{"sp", "f"};
  Coordinator coordinator(problem, options);
  std::array<SliceRunner, 2> runners = {SliceRunner(problem, options), SliceRunner(problem, options)};
  int loans = 0;
  for (coordinator.start(); !coordinator.finished(); ++loans) {
    const std::optional<Loan> loan = coordinator.lend(2);
    if (!loan) continue;
    const std::string outcome = runners.at(loans % 2).run(loan->task, 0, 600);
    if (loans % 3 == 0) coordinator.recall(loan->id);
    coordinator.settle(loan->id, outcome);
    coordinator.settle(loan->id, outcome);
  }
  const Result result = coordinator.finish();
  EXPECT_GT(loans, 3);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.cost, optimum());
  expect_proved(result);
}

}  // namespace
}  // namespace kconnect::testing
