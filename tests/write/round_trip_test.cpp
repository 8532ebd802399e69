#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <set>
#include <tuple>

#include "kconnect/error.hpp"
#include "kconnect/read.hpp"
#include "kconnect/write.hpp"
#include "write/samples.hpp"

namespace kconnect::testing {
namespace {

namespace fs = std::filesystem;

class Files : public ::testing::Test {
 protected:
  Files() { fs::create_directories(folder); }
  ~Files() override { fs::remove_all(folder); }

  const fs::path folder = fs::temp_directory_path() / ("kconnect-write-" + std::to_string(getpid()));
};

class RoundTrip : public Files, public ::testing::WithParamInterface<std::string> {
 protected:
  template <class AnyResult>
  Problem read_back(const Problem& problem, const AnyResult& result) {
    const fs::path path = folder / ("result." + GetParam());
    write(problem, result, path);
    ReadOptions options;
    options.need_costs = false;
    return read(path, options).problem;
  }

  static auto links_of(const Problem& problem) {
    std::multiset<std::tuple<std::set<std::string>, double, bool>> links;
    for (const Link& link : problem.links) {
      links.insert({{problem.sites[link.source].name, problem.sites[link.target].name}, link.cost, link.existing});
    }
    return links;
  }

  /// As much of each site as the format holds: a link list has only names.
  static auto sites_of(const Problem& problem) {
    std::map<std::string, std::tuple<std::string, bool, double, double>> sites;
    for (const Site& site : problem.sites) {
      const Point at = site.position.value_or(Point{});
      sites[site.name] = {site.label, site.position.has_value(), at.x, at.y};
      if (GetParam() == "csv") sites[site.name] = {};
    }
    return sites;
  }

  void expect_unchanged(const Problem& problem) {
    for (const Problem& again : {read_back(problem, taking_all(problem)), read_back(problem, check(problem))}) {
      EXPECT_EQ(sites_of(again), sites_of(problem));
      EXPECT_EQ(links_of(again), links_of(problem));
      EXPECT_EQ(again.geographic, problem.geographic && GetParam() != "csv");
    }
  }
};

TEST_P(RoundTrip, KeepsAPlaneNetworkWithLabelsAndASiteWithoutCoordinates) { expect_unchanged(bow_tie()); }

TEST_P(RoundTrip, KeepsAwkwardNames) { expect_unchanged(ring_of(awkward_names)); }

TEST_P(RoundTrip, KeepsEveryBitOfACost) {
  Problem problem = ring_of({"a", "b", "c", "d", "e", "f", "g"});
  const std::vector<double> costs{0, -2.5, 1e-9, 0.1 + 0.2, 1e12 + 0.5, 1.234, 1e30};
  for (std::size_t i = 0; i < costs.size(); ++i)
    problem.links[i] = {problem.links[i].source, problem.links[i].target, costs[i]};
  expect_unchanged(problem);
}

TEST_P(RoundTrip, KeepsParallelLinksWhicheverWayTheyRun) {
  Problem problem = ring_of({"a", "b"});
  problem.links = {{0, 1, 3, true}, {1, 0, 3, true}};
  expect_unchanged(problem);
}

TEST_P(RoundTrip, KeepsLoneSitesAndSitesAtOnePlace) {
  Problem problem = ring_of({"a", "b", "c"});
  problem.sites[1].position = problem.sites[0].position;
  problem.sites.push_back({"lone", "", Point{9, 9}});
  expect_unchanged(problem);
}

TEST_P(RoundTrip, KeepsSitesWithAlikeOrUnwritableNamesApart) {
  const Problem problem = ring_of({"a", "a", " a", "a ", "\ta", "\ra", "a\r\nb", "a\nb", "a b", "a\u00a0b", "é",
                                   "e\u0301", "", " ", "\xff", "\xfe", std::string(1, '\0'), "\x01", "␁"});
  const Problem again = read_back(problem, taking_all(problem));
  EXPECT_EQ(again.sites.size(), problem.sites.size());
  EXPECT_EQ(check(again).connectivity, 2);
}

TEST_P(RoundTrip, AResultWithoutADesignHasSitesButNoLinks) {
  const Problem again = read_back(bow_tie(), Result{});
  EXPECT_EQ(sites_of(again), sites_of(bow_tie()));
  EXPECT_TRUE(again.links.empty());
}

INSTANTIATE_TEST_SUITE_P(DataFormats, RoundTrip, ::testing::Values("json", "csv", "geojson", "graphml"),
                         [](const auto& test) { return test.param; });

TEST_F(Files, TheExtensionChoosesTheFormatInAnyLetterCase) {
  write(bow_tie(), Result{}, folder / "PLAN.SVG");
  std::string first_word;
  std::ifstream(folder / "PLAN.SVG") >> first_word;
  EXPECT_EQ(first_word, "<svg");
}

TEST_F(Files, ABadPathIsRefusedInAdvanceAndNothingIsLeftBehind) {
  for (const char* name : {"plan.pdf", "plan", "missing/plan.json"}) {
    EXPECT_THROW(require_writable(folder / name), InputError) << name;
    EXPECT_THROW(write(bow_tie(), Result{}, folder / name), InputError) << name;
  }
  require_writable(folder / "plan.json");
  EXPECT_TRUE(fs::is_empty(folder));
}

}  // namespace
}  // namespace kconnect::testing
