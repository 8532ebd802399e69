// solve() against optima that other programs found for public data.
#include <fstream>
#include <map>
#include <set>
#include <sstream>

#include "kconnect/read.hpp"
#include "kconnect/solve.hpp"
#include "support/public_data.hpp"

namespace kconnect::testing {
namespace {

using ReferenceRow = std::map<std::string, std::string>;

std::vector<ReferenceRow> reference_table(const std::string& name) {
  std::ifstream file(public_data() / ".." / "reference" / name);
  std::string header;
  std::getline(file >> std::ws, header);
  std::vector<ReferenceRow> rows;
  for (std::string line; std::getline(file >> std::ws, line);) {
    std::istringstream columns(header.substr(0, header.find('\r')));
    std::istringstream cells(line);
    ReferenceRow& row = rows.emplace_back();
    for (std::string column; std::getline(columns, column, ',');) std::getline(cells, row[column], ',');
  }
  return rows;
}

void expect_reference_optimum(const Problem& problem, const ReferenceRow& row, Failures failures) {
  SCOPED_TRACE(row.at("file") + " k=" + row.at("k"));
  Options options;
  options.k = std::stoi(row.at("k"));
  options.failures = failures;
  options.threads = 1;
  const Result result = solve(problem, options);
  const double optimum = std::stod(row.at(failures == Failures::node ? "node_optimum" : "link_optimum"));
  EXPECT_EQ(result.status, Status::optimal);
  // The tables give four decimals, and an optimum is promised to a relative 1e-7.
  EXPECT_NEAR(result.cost.value_or(0), optimum, 0.5e-4 + 1e-7 * optimum);
}

Problem real_network(const ReferenceRow& row) {
  ReadOptions options;
  options.metric = "great-circle";
  options.augment = row.at("existing") == "own links";
  if (row.at("existing") == "lines and transformers") {
    options.existing = {public_data() / "sites/scigrid-de_lines.csv",
                        public_data() / "sites/scigrid-de_transformers.csv"};
  }
  return read(public_data() / row.at("file"), options).problem;
}

// The reference counts parallel links once, as a NetworkX Graph does.
void merge_parallel_links(Problem& problem) {
  std::set<std::pair<int, int>> seen;
  std::erase_if(problem.links,
                [&](const Link& link) { return !seen.insert(std::minmax(link.source, link.target)).second; });
}

class ReferenceSlow : public PublicDataTest, public ::testing::WithParamInterface<Failures> {};

TEST_P(ReferenceSlow, PaperTable) {
  const std::vector<ReferenceRow> rows = reference_table("paper-table.csv");
  ASSERT_EQ(rows.size(), 15U);
  ReadOptions options;
  options.complete = true;
  options.metric = "euclidean";
  for (const ReferenceRow& row : rows) {
    expect_reference_optimum(read(public_data() / row.at("file"), options).problem, row, GetParam());
  }
}

TEST_P(ReferenceSlow, RealNetworks) {
  const std::vector<ReferenceRow> rows = reference_table("real-networks.csv");
  ASSERT_FALSE(rows.empty());
  for (const ReferenceRow& row : rows) {
    Problem problem = real_network(row);
    if (GetParam() == Failures::link) merge_parallel_links(problem);
    expect_reference_optimum(problem, row, GetParam());
  }
}

INSTANTIATE_TEST_SUITE_P(Solve, ReferenceSlow, ::testing::Values(Failures::node, Failures::link),
                         [](const auto& failures) { return failures.param == Failures::node ? "Nodes" : "Links"; });

}  // namespace
}  // namespace kconnect::testing
