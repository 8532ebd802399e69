#include <tuple>
#include <utility>
#include <vector>

#include "model/distance.hpp"
#include "read/reading.hpp"

namespace kconnect::testing {
namespace {

using ReadTsplib = Reading;

const char* const three_points =
    "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 1 1\nEOF\n";

TEST_F(ReadTsplib, EveryWeightType) {
  for (const auto& [type, second, cost] :
       std::vector<std::tuple<std::string, std::string, double>>{{"EUC_2D", "3 4.4", 5},
                                                                 {"CEIL_2D", "3 4.4", 6},
                                                                 {"MAN_2D", "3 4.4", 7},
                                                                 {"MAX_2D", "3 4.4", 4},
                                                                 {"ATT", "30 40", 16},
                                                                 {"GEO", "0.30 0", 56},
                                                                 {"EUC_3D", "2 3 6", 7},
                                                                 {"MAN_3D", "2 3 6", 11},
                                                                 {"MAX_3D", "2 3 6", 6},
                                                                 {"XRAY1", "350 3 6", 1000},
                                                                 {"XRAY2", "350 3 6", 800}}) {
    const std::string origin = type.ends_with("3D") || type.starts_with("XRAY") ? "0 0 0" : "0 0";
    const Problem read = problem(replaced(
        replaced(replaced("DIMENSION:2\nEDGE_WEIGHT_TYPE:?\nNODE_COORD_SECTION\n1 @\n2 !\n", "?", type), "@", origin),
        "!", second));
    EXPECT_EQ(metric_cost(read, 0, 1), cost) << type;
    EXPECT_TRUE(read.all_pairs);
  }
}

TEST_F(ReadTsplib, EveryMatrixLayout) {
  for (const auto& [layout, weights] :
       std::vector<std::pair<std::string, std::string>>{{"FULL_MATRIX", "0 12 13 14 12 0\n23 24 13 23 0 34 14 24 34 0"},
                                                        {"UPPER_ROW", "12 13 14 23 24 34"},
                                                        {"LOWER_COL", "12 13 14 23 24 34"},
                                                        {"LOWER_ROW", "12 13 23 14 24 34"},
                                                        {"UPPER_COL", "12 13 23 14 24 34"},
                                                        {"UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"},
                                                        {"LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"},
                                                        {"LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"},
                                                        {"UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"}}) {
    const std::string text =
        "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ?\nEDGE_WEIGHT_SECTION\n!\n";
    EXPECT_EQ(problem(replaced(replaced(text, "?", layout), "!", weights)).matrix,
              (std::vector<double>{12, 13, 23, 14, 24, 34}))
        << layout;
  }
}

TEST_F(ReadTsplib, LinesComeInAnyOrderAndFixedEdgesAreBuilt) {
  const Problem read = problem(
      "node_coord_section\n2 3 4\n1\u00A00 0\n\n3 1 1\nFIXED_EDGES_SECTION :\n1 2\n-1\ncomment : a, b\n"
      "edge_weight_type euc_2d\nCOMMENT: again\nNAME : tiny\nDIMENSION:3\n");
  EXPECT_EQ(sites_of(read), "1(0 0) 2(3 4) 3(1 1)");
  EXPECT_EQ(links_of(read), "1-2:5*");
  EXPECT_TRUE(read.all_pairs);
  EXPECT_EQ(read.name, "tiny");
}

TEST_F(ReadTsplib, EdgeDataLimitsTheCandidates) {
  for (const char* edges :
       {"EDGE_DATA_SECTION\n1 2\n1 3\n-1", "EDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n1 2 3 -1\n2 1 -1\n-1"}) {
    const Problem read = problem(replaced(three_points, "EOF", edges));
    EXPECT_EQ(links_of(read), "1-2:5 1-3:1");
    EXPECT_FALSE(read.all_pairs);
  }
  EXPECT_EQ(links("TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_SECTION\n1 2\n-1\n"), "1-2:1");
}

TEST_F(ReadTsplib, MetricOptionsUseTheRawCoordinatesOrTrueDegrees) {
  const std::string geo = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 10.30 -20.45\n2 13.30 -16.45\n";
  options.metric = "euclidean";
  EXPECT_NEAR(metric_cost(problem(geo), 0, 1), 5, 1e-12);
  options.metric = "great-circle";
  EXPECT_EQ(sites(geo), "1(-20.75 10.5) 2(-16.75 13.5)");
}

TEST_F(ReadTsplib, FaultsNameTheLineAndTheCause) {
  const auto with = [](std::string_view old_part, std::string_view new_part) {
    return replaced(three_points, old_part, new_part);
  };
  EXPECT_TRUE(refuses(with("N: 3", "N: 4"), {"line 6", "3 sites", "DIMENSION"}));
  EXPECT_TRUE(refuses(with("N: 3", "N: 2"), {"line 6", "3 sites", "DIMENSION"}));
  for (const char* lie : {"N: 2000000000", "N: 1e300", "N: -3", "N: 2.5", "N: three"}) {
    EXPECT_TRUE(refuses(with("N: 3", lie), {"line 1", "DIMENSION"}));
  }
  EXPECT_TRUE(refuses(with("2 3 4", "2 3 nan"), {"line 5", "nan"}));
  EXPECT_TRUE(refuses(with("2 3 4", "2 3"), {"line 5", "missing"}));
  EXPECT_TRUE(refuses(with("2 3 4", "2 3 4 5"), {"line 5", "2 coordinates"}));
  EXPECT_TRUE(refuses(with("2 3 4", "1 3 4"), {"line 5", "twice"}));
  EXPECT_TRUE(refuses(with("EUC_2D", "SPECIAL"), {"line 2", "SPECIAL"}));
  EXPECT_TRUE(refuses(with("EOF", "TYPE: ATSP"), {"line 7", "symmetric"}));
  EXPECT_TRUE(refuses(with("EOF", "DIMENSION: 4"), {"line 7", "already"}));
  EXPECT_TRUE(refuses(with("EOF", "FIXED_EDGES_SECTION\n1 9\n-1"), {"line 8", "\"9\""}));
  EXPECT_TRUE(refuses(with("EOF", "FIXED_EDGES_SECTION\n1 2\n"), {"line 8", "-1"}));
  EXPECT_TRUE(warns(with("\nEOF\n", ""), {"line 6", "cut short"}));
  const std::string full =
      "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n";
  EXPECT_TRUE(refuses(full + "0 1\n2 0\n", {"line 6", "not symmetric"}));
  EXPECT_TRUE(refuses(full + "0 1\n1\n", {"line 6", "3 weights", "needs 4"}));
}

}  // namespace
}  // namespace kconnect::testing
