// The options that change what a table means. Seeded random tables are read under random options, and the optimum is
// held against enumeration of the links that the options' definitions give.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <random>

#include "kconnect/solve.hpp"
#include "kconnect/verify.hpp"
#include "read/reading.hpp"
#include "solve/enumeration.hpp"

namespace kconnect::testing {
namespace {

struct TableRow {
  int source = 0;
  int target = 0;
  int metres = 0;
  bool in_km = false;
  bool built = false;
  bool planned = false;
  int circuits = 1;
};

// Sites lie along a line, at whole distances.
class DrawnTable {
 public:
  ReadOptions options;
  bool has_pairs = false;
  int k = 0;
  Failures failures = Failures::node;

  explicit DrawnTable(unsigned seed) : random_(seed), places_(3 + below(3)) {
    for (int& place : places_) place = below(9);
    for (int count = 3 + below(6); count > 0; --count) {
      const int source = below(sites());
      rows_.push_back({source, (source + 1 + below(sites() - 1)) % sites(), 500 * (1 + below(9)), below(2) == 0,
                       below(4) == 0, below(4) == 0, below(3) == 0 ? below(3) : 1});
    }
    rows_[0].in_km = true;
    rows_[0].planned = false;
    if (below(2) == 0) options.where = {below(2) == 0 ? "status=live" : "status!=planned"};
    if (below(2) == 0) options.duplicates = "merge";
    if (below(2) == 0) options.circuits_column = "circuits";
    if (below(3) == 0) options.max_length = 1 + below(5);
    has_pairs = below(2) == 0;
    options.reinforce = has_pairs && below(2) == 0;
    options.metric = has_pairs && below(3) == 0 ? "unit" : "euclidean";
    k = 1 + below(3);
    failures = below(3) == 0 ? Failures::node : Failures::link;
  }

  [[nodiscard]] int sites() const { return static_cast<int>(places_.size()); }

  [[nodiscard]] std::string site_table() const {
    std::string text = "name,x,y\n";
    for (int site = 0; site < sites(); ++site) text += fmt::format("s{},{},0\n", site, places_[site]);
    return text;
  }

  [[nodiscard]] std::string link_table() const {
    std::string text = "from,to,length,length_unit,built,status,circuits\n";
    for (const TableRow& row : rows_) {
      text += fmt::format("s{},s{},{},{},{},{},{}\n", row.source, row.target, row.metres / (row.in_km ? 1000.0 : 1),
                          row.in_km ? "km" : "m", row.built, row.planned ? "planned" : "live", row.circuits);
    }
    return text;
  }

  /// With pairs, the table is one of built links, and else one of candidates.
  [[nodiscard]] std::vector<Link> meant_links() const {
    std::vector<Link> links;
    for (int v = 0; v < sites(); ++v) {
      for (int u = 0; u < v; ++u) {
        const std::vector<Link> listed = listed_between(u, v);
        links.insert(links.end(), listed.begin(), listed.end());
        const double length = std::abs(places_[u] - places_[v]);
        if (has_pairs && (listed.empty() || options.reinforce) && length <= options.max_length) {
          links.push_back({u, v, options.metric == "unit" ? 1 : length});
        }
      }
    }
    return links;
  }

 private:
  int below(int limit) { return static_cast<int>(random_() % limit); }

  [[nodiscard]] std::vector<Link> listed_between(int u, int v) const {
    std::multimap<std::pair<double, int>, Link> best_first;
    for (const TableRow& row : rows_) {
      const Link link{u, v, row.metres / 1000.0, row.built || has_pairs};
      const int circuits = options.circuits_column.empty() ? 1 : row.circuits;
      if (std::minmax(row.source, row.target) != std::minmax(u, v) || circuits == 0) continue;
      if ((row.planned && !options.where.empty()) || (!link.existing && link.cost > options.max_length)) continue;
      best_first.emplace(std::pair(link.existing ? 0 : link.cost, -circuits), link);
    }
    std::vector<Link> links;
    for (const auto& [rank, link] : best_first) {
      links.insert(links.end(), -rank.second, link);
      if (options.duplicates == "merge") break;
    }
    return links;
  }

  std::mt19937 random_;
  std::vector<int> places_;
  std::vector<TableRow> rows_;
};

using CampaignTables = Reading;

TEST_F(CampaignTables, EveryMixOfOptionsGivesTheProblemThatItDefines) {
  int feasible = 0;
  for (unsigned seed = 0; seed < 1000; ++seed) {
    const DrawnTable drawn(seed);
    SCOPED_TRACE(fmt::format("seed {}\n{}{}", seed, drawn.site_table(), drawn.link_table()));
    options = drawn.options;
    (drawn.has_pairs ? options.existing.emplace_back() : options.candidates) = file(drawn.link_table(), "links");
    const Problem read = problem(drawn.site_table());
    Options run;
    run.k = drawn.k;
    run.failures = drawn.failures;
    run.threads = 1;
    if (seed % 4 == 0) run.certificate = folder / "proof";
    const Result result = solve(read, run);
    const auto optimum = Enumeration(drawn.sites(), drawn.meant_links(), drawn.k, drawn.failures).optimum();
    ASSERT_EQ(result.cost.value_or(-1), optimum.value_or(-1));
    ASSERT_TRUE(run.certificate.empty() || verify(read, run.certificate, run.k, run.failures).verified);
    feasible += optimum ? 1 : 0;
  }
  EXPECT_GT(feasible, 300);
}

}  // namespace
}  // namespace kconnect::testing
