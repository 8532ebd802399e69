#include "support/public_data.hpp"

#include <algorithm>
#include <array>
#include <fstream>
#include <set>
#include <sstream>
#include <tuple>
#include <vector>

#include "kconnect/read.hpp"
#include "model/distance.hpp"

namespace kconnect::testing {
namespace {

using ReadPublicData = PublicDataTest;

std::vector<std::filesystem::path> public_files(const std::string& extension = "") {
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(public_data())) {
    const auto& path = entry.path();
    // The others have tests of their own, since some need options, or GDAL, or are no networks.
    if (!std::set<std::string>{"tsplib", "sndlib", "zoo", "sites"}.contains(path.parent_path().filename())) continue;
    if (extension.empty() ? path.extension() != ".md" : path.extension() == extension) files.push_back(path);
  }
  return files;
}

ReadOptions augmenting() {
  ReadOptions options;
  options.augment = true;
  return options;
}

TEST_F(ReadPublicData, EveryFileIsRead) {
  const auto files = public_files();
  EXPECT_GE(files.size(), 189U);
  for (const auto& path : files) EXPECT_GE(read(path, augmenting()).problem.sites.size(), 10U) << path;
}

TEST_F(ReadPublicData, SteinerProblemsHaveTheirListedSizes) {
  std::ifstream list(public_data() / "steiner/optima.csv");
  std::string row;
  std::getline(list, row);
  int files = 0;
  for (; std::getline(list, row); ++files) {
    std::ranges::replace(row, ',', ' ');
    std::string name;
    std::array<std::ptrdiff_t, 3> sizes{};
    std::istringstream(row) >> name >> sizes[0] >> sizes[1] >> sizes[2];
    const Problem problem = read(public_data() / "steiner" / name).problem;
    const auto terminals = std::ranges::count_if(problem.sites, [](const Site& site) { return !site.need; });
    EXPECT_EQ((std::array{std::ssize(problem.sites), std::ssize(problem.links), terminals}), sizes) << name;
  }
  EXPECT_EQ(files, 120);
}

TEST_F(ReadPublicData, TwoFormatsOfOneNetworkAgree) {
  const auto essence = [](const std::filesystem::path& path) {
    const Problem problem = read(path, augmenting()).problem;
    std::vector<std::tuple<std::string, std::string, double>> facts;
    for (const Site& site : problem.sites) facts.emplace_back(site.name, site.label, site.position.value_or(Point{}).x);
    for (const Link& link : problem.links) {
      const auto [u, v] = std::minmax(problem.sites[link.source].name, problem.sites[link.target].name);
      facts.emplace_back(u, v, link.cost);
    }
    std::sort(facts.begin(), facts.end());
    return std::pair(facts, problem.geographic);
  };
  for (const auto& [one, other] : {std::pair(".xml", ".txt"), std::pair(".graphml", ".gml")}) {
    EXPECT_FALSE(public_files(one).empty());
    for (const auto& path : public_files(one)) {
      EXPECT_TRUE(essence(path) == essence(std::filesystem::path(path).replace_extension(other))) << path;
    }
  }
}

// TSPLIB 95 publishes these lengths of the tour 1, 2, ..., n as a test of the distance functions.
TEST_F(ReadPublicData, CanonicalToursHaveTheirPublishedLengths) {
  for (const auto& [name, length] : {std::pair("pcb442.tsp", 221440), {"gr666.tsp", 423710}, {"att532.tsp", 309636}}) {
    const Problem problem = read(public_data() / "tsplib" / name).problem;
    const auto n = static_cast<int>(problem.sites.size());
    double sum = 0;
    for (int i = 0; i < n; ++i) sum += metric_cost(problem, i, (i + 1) % n);
    EXPECT_EQ(sum, length) << name;
  }
}

TEST_F(ReadPublicData, TheAwkwardFilesHaveTheirKnownSizes) {
  const auto sites = public_data() / "sites";
  ReadOptions options;
  options.metric = "great-circle";
  options.existing = {sites / "scigrid-de_lines.csv", sites / "scigrid-de_transformers.csv"};
  const Input grid = read(sites / "scigrid-de_buses.csv", options);
  EXPECT_EQ(grid.problem.sites.size(), 585U);
  EXPECT_EQ(grid.problem.links.size(), 852U + 96U);
  EXPECT_TRUE(grid.problem.all_pairs && grid.problem.geographic && grid.warnings.empty());

  const Problem stations = read(sites / "D_Bahnhof_2020_alle.csv").problem;
  EXPECT_EQ(stations.sites.size(), 6519U);
  EXPECT_EQ(stations.sites[0].name, "Aachen Hbf");
  EXPECT_EQ(stations.sites[0].position.value_or(Point{}).x, 6.091499);
  EXPECT_EQ(read(sites / "svenska-stader.csv").problem.sites.size(), 1916U);
  EXPECT_EQ(read(sites / "brazil_estados.csv").problem.sites[0].name, "Rondônia");
  EXPECT_EQ(read(sites / "ne_110m_populated_places_simple.geojson").problem.sites.size(), 197U);
  EXPECT_EQ(read(public_data() / "sndlib/janos-us.txt").problem.links.size(), 42U);
  EXPECT_EQ(read(public_data() / "tsplib/linhp318.tsp").problem.links.size(), 1U);
}

}  // namespace
}  // namespace kconnect::testing
