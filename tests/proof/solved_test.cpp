// Certificates that solve() writes: they verify, and no longer do once they or the problem are altered.
#include <gtest/gtest.h>
#include <unistd.h>

#include <cmath>
#include <fstream>
#include <sstream>

#include "kconnect/read.hpp"
#include "kconnect/solve.hpp"
#include "proof/verifier.hpp"
#include "support/public_data.hpp"
#include "support/small_graphs.hpp"

namespace kconnect::testing {
namespace {

using proof::Certificate;
using RowType = proof::Row::Type;

Certificate certificate_in(const std::filesystem::path& path) {
  std::ifstream file(path);
  return proof::read_certificate(file, path.string());
}

/// Expects that the certificate proves just what the result says.
Certificate proved(const Problem& problem, Options options) {
  options.certificate = std::filesystem::path(::testing::TempDir()) / ("proof-" + std::to_string(getpid()) + ".json");
  const Result result = solve(problem, options);
  const Verdict verdict = verify(problem, options.certificate, options.k, options.failures);
  EXPECT_TRUE(verdict.verified) << verdict.reason;
  if (verdict.verified) {
    EXPECT_EQ(verdict.status, result.status);
    EXPECT_EQ(verdict.cost, result.cost);
    EXPECT_EQ(verdict.bound, result.bound);
  }
  Certificate certificate = certificate_in(options.certificate);
  std::filesystem::remove(options.certificate);
  return certificate;
}

Options one_thread(int k, Failures failures = Failures::node) {
  Options options;
  options.k = k;
  options.failures = failures;
  options.threads = 1;
  return options;
}

Problem scattered_sites(std::mt19937& random, int sites, Metric metric) {
  Problem problem = network(sites);
  problem.all_pairs = true;
  problem.metric = metric;
  for (Site& site : problem.sites) site.position = Point{1.0 * draw(random, 0, 999), 1.0 * draw(random, 0, 999)};
  return problem;
}

/// Without its optional rows the solver has to branch.
Options weakened(Options options) {
  options.cuts.emplace();
  return options;
}

TEST(Solved, ListedLinksOfEveryKindAndSizeSlow) {
  std::mt19937 random(1);
  std::array<int, 4> statuses{};
  for (int trial = 0; trial < 600; ++trial) {
    SCOPED_TRACE(trial);
    const int sites = draw(random, 0, 11);
    Problem problem = random_network(random, sites, draw(random, sites, 4 * sites));
    for (Link& link : problem.links) {
      const std::array factors{1.0, 0.1, 1e-9, 1e11, std::pow(10.0, draw(random, -9, 11))};
      link.cost *= factors.at(trial % factors.size());
    }
    const Options options = one_thread(draw(random, 1, 4), trial % 2 == 0 ? Failures::node : Failures::link);
    ++statuses.at(static_cast<std::size_t>(proved(problem, trial % 3 == 0 ? weakened(options) : options).status));
  }
  EXPECT_GT(statuses[static_cast<int>(Status::optimal)], 200);
  EXPECT_GT(statuses[static_cast<int>(Status::infeasible)], 50);
}

TEST(Solved, AllPairsOnOneThreadOrTwo) {
  std::mt19937 random(2);
  std::size_t nodes = 0;
  for (int trial = 0; trial < 40; ++trial) {
    SCOPED_TRACE(trial);
    Problem problem =
        scattered_sites(random, draw(random, 15, 40), trial % 3 == 0 ? Metric::euclidean : Metric::rounded);
    if (trial % 4 == 0) problem.links = random_network(random, 15, 12).links;
    if (trial % 7 == 0) problem.max_length = 400;
    Options options = one_thread(draw(random, 1, 5), trial % 5 == 0 ? Failures::link : Failures::node);
    options.threads = 1 + trial % 2;
    nodes += proved(problem, problem.sites.size() < 25 ? weakened(options) : options).nodes.size();
  }
  EXPECT_GT(nodes, 100U);
}

TEST(Solved, ARunThatStopsEarlyProvesItsBound) {
  std::mt19937 random(3);
  const Problem problem = scattered_sites(random, 150, Metric::rounded);
  for (const int threads : {1, 2}) {
    Options options = weakened(one_thread(3));
    options.threads = threads;
    for (const double seconds : {0.0, 0.01, 0.05, 0.3}) {
      options.time_limit = seconds;
      EXPECT_NE(proved(problem, options).status, Status::optimal);
    }
    options.time_limit = 5;
    options.gap = 0.05;
    EXPECT_GT(proved(problem, options).bound, 0);
  }
}

std::string reason_against(const Problem& problem, const Certificate& certificate) {
  return proof::judge(Instance(problem, certificate.requirement), certificate).reason;
}

// However the numbers are changed, nothing may prove more than the optimum.
TEST(Solved, NoAlterationProvesAFalseBound) {
  std::mt19937 random(4);
  for (int trial = 0; trial < 10; ++trial) {
    const Problem problem = scattered_sites(random, 14, Metric::rounded);
    Certificate certificate = proved(problem, trial % 2 == 0 ? weakened(one_thread(3)) : one_thread(3));
    certificate.bound = certificate.cost.value() + 1;
    for (int attempt = 0; attempt < 100; ++attempt) {
      Certificate altered = certificate;
      const auto sometimes = [&](auto& number, auto other) {
        number = draw(random, 0, 30) < attempt % 3 ? other : number;
      };
      for (proof::Node& node : altered.nodes) {
        if (node.branch) sometimes(node.branch->at_most, node.branch->at_most + draw(random, -1, 1));
        for (proof::Step& step : node.steps) {
          sometimes(step.exponent, step.exponent + 1);
          for (std::int64_t& y : step.degrees) sometimes(y, y / 2 * draw(random, -1, 3));
          for (auto& term : step.rows) sometimes(term[1], term[1] / 2 * draw(random, 0, 3));
        }
      }
      ASSERT_NE(reason_against(problem, altered), "") << trial << ' ' << attempt;
    }
  }
}

TEST(Solved, ALinkMadeCheaperIsNoticedWheneverItMatters) {
  std::mt19937 random(5);
  int mattered = 0;
  for (int trial = 0; trial < 6; ++trial) {
    Problem problem = complete_network(9);
    for (Link& link : problem.links) link.cost = draw(random, 20, 60);
    const Options options = one_thread(2 + trial % 2);
    const Certificate certificate = proved(problem, options);
    for (std::size_t link = 0; link < problem.links.size(); ++link) {
      Problem cheaper = problem;
      cheaper.links[link].cost -= 15;
      if (solve(cheaper, options).cost == certificate.cost) continue;
      EXPECT_NE(reason_against(cheaper, certificate), "");
      ++mattered;
    }
  }
  EXPECT_GT(mattered, 80);
}

class Mutated : public ::testing::Test {
 protected:
  void SetUp() override {
    std::mt19937 random(6);
    for (int trial = 0;
         trial < 50 && (certificate_.nodes.size() < 3 || !has(RowType::f_partition) || !has(RowType::sp_partition));
         ++trial) {
      problem_ = scattered_sites(random, 40, Metric::rounded);
      Options options = one_thread(3);
      options.cuts = {"f", "sp"};
      certificate_ = proved(problem_, options);
    }
    ASSERT_TRUE(certificate_.nodes.size() >= 3 && has(RowType::f_partition) && has(RowType::sp_partition));
  }

  std::vector<proof::Row>::iterator first(RowType type) {
    return std::find_if(certificate_.rows.begin(), certificate_.rows.end(), [&](const proof::Row& row) {
      return row.type == type && row.parts.size() >= 3 && (type != RowType::f_partition || !row.links.empty());
    });
  }
  bool has(RowType type) { return first(type) != certificate_.rows.end(); }

  template <class Alter>
  void expect_rejection(const char* reason, Alter alter) {
    const Certificate original = certificate_;
    alter();
    const std::string found = reason_against(problem_, certificate_);
    EXPECT_NE(found.find(reason), std::string::npos) << reason << ", but: " << found;
    certificate_ = original;
  }

  Problem problem_;
  Certificate certificate_;
};

TEST_F(Mutated, EachFaultIsRejectedWithItsReason) {
  expect_rejection("proves only", [&] {
    for (proof::Node& node : certificate_.nodes) {
      for (proof::Step& step : node.steps) step.degrees[0] = -(std::int64_t{1} << 61);
    }
  });
  expect_rejection("do not cover", [&] { certificate_.nodes.pop_back(); });
  expect_rejection("is even", [&] { first(RowType::f_partition)->links.pop_back(); });
  expect_rejection("not series-parallel", [&] {
    auto& graph = first(RowType::sp_partition)->graph;
    graph.insert(graph.end(), {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}});
  });
  expect_rejection("overlap", [&] {
    auto& parts = first(RowType::sp_partition)->parts;
    parts[0].push_back(parts[1][0]);
  });
  expect_rejection("not 4-node-connected", [&] { certificate_.requirement.k = 4; });
  EXPECT_EQ(proof::judge(Instance(problem_, {2}), certificate_).reason, "the certificate is for k = 3, not 2");
}

TEST(Stored, AVersion1CertificateStillVerifies) {
  const std::filesystem::path folder = KCONNECT_SOURCE_DIR "/tests/proof";
  const Verdict verdict = verify(read(folder / "sample.tsp").problem, folder / "sample-v1.json", 3);
  EXPECT_EQ(verdict.reason, "");
  EXPECT_EQ(verdict.status, Status::optimal);
  EXPECT_EQ(verdict.cost, 5022);
}

using PaperProofs = PublicDataTest;

TEST_F(PaperProofs, SlowEveryRowOfTheTableVerifies) {
  std::ifstream table(public_data() / "../reference/paper-table.csv");
  ReadOptions reading;
  reading.complete = true;
  reading.metric = "euclidean";
  int rows = 0;
  std::string line;
  for (std::getline(table, line); std::getline(table >> std::ws, line); ++rows) {
    SCOPED_TRACE(line);
    const Problem problem = read(public_data() / line.substr(0, line.find(',')), reading).problem;
    for (const Failures failures : {Failures::node, Failures::link}) {
      EXPECT_EQ(proved(problem, one_thread(std::stoi(line.substr(line.find(',') + 1)), failures)).status,
                Status::optimal);
    }
  }
  EXPECT_EQ(rows, 15);
}

}  // namespace
}  // namespace kconnect::testing
