#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <random>
#include <set>

#include "kconnect/check.hpp"
#include "read/maps.hpp"
#include "support/public_data.hpp"

namespace kconnect::testing {
namespace {

using JoinLines = MapReading;

TEST_F(JoinLines, ASharedVertexJoinsOnlyOnRequest) {
  const Input unjoined = known_case("tee.geojson");
  EXPECT_EQ(size_of(unjoined.problem), "4 sites, 3 links");
  ASSERT_EQ(unjoined.warnings.size(), 1U);
  EXPECT_TRUE(mentions(unjoined.warnings[0], {"line 2", "8.1 47", "1 such place", "--join vertices"}));
  options.join = "ends";
  EXPECT_TRUE(known_case("tee.geojson").warnings.empty());
  options.join = "vertices";
  const Input joined = known_case("tee.geojson");
  EXPECT_EQ(size_of(joined.problem), "4 sites, 4 links");
  EXPECT_EQ(check(joined.problem).bridges.size(), 1U);
  EXPECT_TRUE(joined.warnings.empty());
}

TEST_F(JoinLines, PiecesShareTheCostAndAClosedLineCanBeSplit) {
  options.join = "vertices";
  EXPECT_EQ(links(in_metres({point("a", "[0, 0]"), point("b", "[4, 0]"),
                             line("[[0, 0], [4, 0], [4, 0], [4, 3], [0, 0]]", R"("cost": 24, "built": 1)")})),
            "a-b:8* b-a:16*");
}

TEST_F(JoinLines, CrossingsJoinTheLinesOfAllFiles) {
  options.candidates = file(in_metres({line("[[1, -1], [1, 2]]")}), "new");
  options.augment = true;
  options.join = "crossings";
  EXPECT_EQ(links(in_metres({line("[[0, 0], [3, 0]]")})), "0 0-1 0:1* 1 0-3 0:2* 1 -1-1 0:1 1 0-1 2:2");
}

TEST_F(JoinLines, LinesCrossAndSnapAtTheDateLine) {
  const std::string across = line("[[179, 10], [-179, 10]]");
  options.join = "crossings";
  EXPECT_EQ(size_of(problem(collection({across, line("[[-179.5, 9], [-179.5, 11]]"), line("[[0, 9], [0, 11]]")}))),
            "7 sites, 5 links");
  options.snap = "5m";
  EXPECT_EQ(size_of(problem(collection({across, line("[[-179.5, 10.00003], [-179.5, 11]]")}))), "4 sites, 3 links");
}

TEST_F(JoinLines, ANearMissIsNamedAndSnapped) {
  EXPECT_TRUE(mentions(known_case("near_miss.geojson").warnings.at(0), {"8.1 47.00003", "--snap 5m"}));
  for (const char* reach : {"5m", "0.005 km", "11ft", "340cm"}) {
    options.snap = reach;
    const Problem snapped = known_case("near_miss.geojson").problem;
    EXPECT_EQ(size_of(snapped), "4 sites, 3 links") << reach;
    EXPECT_EQ(check(snapped).connectivity, 1) << reach;
  }
  options.snap = "3m";
  EXPECT_EQ(size_of(known_case("near_miss.geojson").problem), "4 sites, 2 links");
}

TEST_F(JoinLines, TheDistanceNeedsAKnownUnit) {
  const std::string lines = "[[8, 47.001], [9, 47]]";
  options.snap = "5";
  EXPECT_TRUE(refuses(collection({line(lines)}), {"degrees", "5m"}));
  options.snap = "5m";
  EXPECT_TRUE(refuses(collection({line(lines)}, "null"), {"--crs"}));
  EXPECT_TRUE(warns(collection({line("[[0, 0], [900, 0]]")}, "null"), {"taken to be metres"}));
  const std::string in_feet =
      collection({line("[[0, 0], [900, 0]]"), line("[[400, 16], [400, 900]]")}, R"("EPSG:2263")");
  EXPECT_EQ(size_of(problem(in_feet)), "4 sites, 3 links");
  for (const char* bad : {"m", "-1m", "5 eur", "five"}) {
    options.snap = bad;
    EXPECT_TRUE(refuses(collection({line(lines)}), {"--snap needs a distance"})) << bad;
  }
}

TEST_F(JoinLines, EndsGoToSitesAndSitesToLines) {
  options.snap = "5m";
  const std::string text =
      in_metres({point("a", "[0, 0]"), point("b", "[40, 2]"), point("c", "[100, 0]"),
                 line("[[2, 0], [98, 0]]", R"("cost": 96)"), line("[[100, 1], [100, 50]]", R"("cost": 1)")});
  EXPECT_EQ(links(text), "a-b:38 b-c:58 c-100 50:1");
  EXPECT_TRUE(warns(text, {"1 line end", "100 50"}));
}

TEST_F(JoinLines, SnappingNeitherRemovesShortLinesNorMakesRings) {
  options.snap = "5m";
  const Problem read =
      problem(in_metres({line("[[0, 0], [50, 0]]"), line("[[50, 0], [53, 0]]"), line("[[53, 0], [55, 0]]"),
                         line("[[55, 0], [99, 0]]"), line("[[99, 0], [96, 1]]")}));
  EXPECT_EQ(check(read).bridges.size(), read.links.size());
  EXPECT_EQ(size_of(read), "6 sites, 5 links");
}

TEST_F(JoinLines, LinksThatNameTheirEndsAreNotRewired) {
  options.snap = "5m";
  EXPECT_EQ(size_of(problem(in_metres({line("[[0, 0], [90, 0]]", R"("u": "a", "v": "b")"),
                                       line("[[40, 1], [40, 90]]", R"("u": "c", "v": "d")")}))),
            "4 sites, 2 links");
}

TEST_F(JoinLines, ServedPointsGoToTheNearestSiteOrLine) {
  const std::string street = R"({"crs": "EPSG:25832", "links": [{"source": "a", "target": "b", "cost": 10}],
      "nodes": [{"id": "a", "x": 500, "y": 500}, {"id": "b", "x": 600, "y": 500}]})";
  options.serve = file("name,x,y\nschool,530,504\nfarm,700,600\n", "served");
  EXPECT_EQ(links(street), "a-b:10");
  options.snap = "10m";
  const Problem tapped = problem(street);
  EXPECT_EQ(sites_of(tapped), "a(500 500) b[farm](600 500) school(530 500)");
  EXPECT_EQ(links_of(tapped), "a-school:3 school-b:7");
  EXPECT_EQ(tapped.sites[0].need, 0);
  EXPECT_NE(tapped.sites[1].need, 0);
  EXPECT_NE(tapped.sites[2].need, 0);
  EXPECT_TRUE(warns(street, {"1 point", "farm"}));
  options.serve = file("id,wkt\nhall,\"POLYGON((560 502, 580 502, 580 508, 560 508, 560 502))\"\n", "served");
  EXPECT_EQ(links(street), "a-hall:7 hall-b:3");
  options.serve = file("name,x,y\nmoon,500,900000\n", "served");
  EXPECT_TRUE(refuses(street, {"line 2", "moon", "far"}));
}

// Streets on a lattice, each along one row or column, so that counting tells where they meet.
struct Streets {
  using Corner = std::pair<int, int>;

  explicit Streets(std::mt19937& random) {
    const int size = 2 + static_cast<int>(random() % 12);
    for (int row = 0; row < 2 * size; ++row) {
      for (int from = static_cast<int>(random() % 3); from < size - 1;) {
        const int to = std::min(from + 1 + static_cast<int>(random() % 5), size - 1);
        auto& street = all.emplace_back();
        for (int i = from; i <= to; ++i) street.push_back(row < size ? Corner{i, row} : Corner{row - size, i});
        if (random() % 2 == 0) std::ranges::reverse(street);
        from = to + static_cast<int>(random() % 3);
      }
    }
    if (all.empty()) all.push_back({{0, 0}, {0, 1}});
    std::ranges::shuffle(all, random);
  }

  [[nodiscard]] std::string size_if_joined(bool where_both_pass) const {
    std::set<Corner> sites;
    std::map<Corner, int> passes;
    for (const auto& street : all) {
      sites.insert({street.front(), street.back()});
      for (std::size_t i = 1; i + 1 < street.size(); ++i) ++passes[street[i]];
    }
    std::size_t links = all.size();
    for (const auto& [corner, count] : passes) {
      if (count > 1 && where_both_pass) sites.insert(corner);
      links += sites.contains(corner) ? count : 0;
    }
    return fmt::format("{} sites, {} links", sites.size(), links);
  }

  /// Blocks are 0.001° wide, and each vertex is off by up to `error` of one.
  std::string drawn(bool every_corner, double error, std::mt19937& random) const {
    std::uniform_real_distribution<double> off(-error, error);
    std::vector<std::string> features;
    for (const auto& street : all) {
      std::vector<std::string> vertices;
      for (const Corner& at : street) {
        if (!every_corner && at != street.front() && at != street.back()) continue;
        vertices.push_back(
            fmt::format("[{}, {}]", 8 + (at.first + off(random)) / 1000, 47 + (at.second + off(random)) / 1000));
      }
      features.push_back(feature("LineString", fmt::format("[{}]", fmt::join(vertices, ","))));
    }
    return collection(features);
  }

  std::vector<std::vector<Corner>> all;
};

TEST_F(JoinLines, RandomStreetsMeetWhereCountingSaysAndKeepTheirLength) {
  for (unsigned seed = 0; seed < 150; ++seed) {
    std::mt19937 random(seed);
    const Streets streets(random);
    options = {};
    const double length = total_cost(problem(streets.drawn(true, 0, random)));
    for (const std::string join : {"vertices", "crossings"}) {
      options.join = join;
      const Problem joined = problem(streets.drawn(join == "vertices" || seed % 2 == 0, 0, random));
      ASSERT_EQ(size_of(joined), streets.size_if_joined(true)) << join << ", seed " << seed;
      ASSERT_NEAR(total_cost(joined), length, 1e-6 * length) << join << ", seed " << seed;
    }
    options.join = "";
    options.snap = "8m";
    ASSERT_EQ(size_of(problem(streets.drawn(seed % 2 == 0, 0.02, random))), streets.size_if_joined(false)) << seed;
  }
}

using PublicMaps = PublicDataTest;

TEST_F(PublicMaps, DhakasStreetsMeetAtTheirVertices) {
  ReadOptions options;
  options.need_costs = false;
  const auto path = public_data() / "real/dhaka_streets.geojson";
  const auto names_the_option = [](const std::string& warning) { return warning.find("--join") != std::string::npos; };
  EXPECT_EQ(std::ranges::count_if(read(path, options).warnings, names_the_option), 1);

  options.join = "vertices";
  const Problem streets = read(path, options).problem;
  EXPECT_NEAR(static_cast<double>(streets.sites.size()), 2280, 20);  // Ends within a metre are one site.
  std::vector<std::size_t> piece(streets.sites.size());
  std::iota(piece.begin(), piece.end(), 0);
  for (const Link& link : streets.links) {
    std::ranges::replace(piece, std::size_t{piece[link.source]}, std::size_t{piece[link.target]});
  }
  EXPECT_EQ(std::set(piece.begin(), piece.end()).size(), 39U);
}

}  // namespace
}  // namespace kconnect::testing
