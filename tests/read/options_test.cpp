#include <cmath>

#include "kconnect/check.hpp"
#include "kconnect/write.hpp"
#include "read/reading.hpp"

namespace kconnect::testing {
namespace {

using ReadProblemOptions = Reading;
using ReadResults = Reading;

const char* const three_sites = "id,name,x,y\na,Ash,0,0\nb,Birch,3,4\nc,Cedar,0,1.5\n";
const char* const one_edge =
    "graph [ node [ id 0 x 0 y 0 ] node [ id 1 x 3 y 4 ] node [ id 2 label \"Lost\" ] edge [ source 0 target 1 ] ]";

TEST_F(ReadProblemOptions, CompleteAndAugment) {
  EXPECT_EQ(links(one_edge), "0-1:5");
  EXPECT_FALSE(problem(one_edge).all_pairs);
  options.augment = true;
  EXPECT_EQ(links(one_edge), "0-1:5*");
  EXPECT_TRUE(problem(one_edge).all_pairs);
  options.complete = true;
  EXPECT_TRUE(refuses(one_edge, {"--complete", "--augment"}));
  options.augment = false;
  EXPECT_EQ(links(one_edge), "");
  EXPECT_TRUE(problem(one_edge).all_pairs);
}

TEST_F(ReadProblemOptions, SitesWithoutCoordinatesKeepOnlyBuiltLinks) {
  const std::string text = replaced(one_edge, "edge [", "edge [ source 1 target 2 ] edge [");
  EXPECT_EQ(links(text), "0-1:5");
  EXPECT_TRUE(warns(text, {"2 (Lost)", "1 listed link", "--augment"}));
  options.augment = true;
  EXPECT_EQ(links(text), "1-2:0* 0-1:5*");
  EXPECT_TRUE(warns(text, {"2 (Lost)"}));
  options = {};
  options.need_costs = false;
  EXPECT_EQ(links(text), "1-2:0 0-1:5");
  EXPECT_TRUE(input(text).warnings.empty());
}

TEST_F(ReadProblemOptions, ExistingAndCandidates) {
  options.existing = {file("bus0,bus1\na,b\n", "one.csv"), file("from;to\nBirch;CEDAR\n", "two.csv")};
  EXPECT_TRUE(problem(three_sites).all_pairs);
  options.metric = "rounded";
  options.candidates = file("source,target,cost\na,c,9\nc,b,\n", "offers.csv");
  const Input read = input(three_sites);
  EXPECT_EQ(links_of(read.problem), "a-b:5* b-c:4* a-c:9 c-b:4");
  EXPECT_FALSE(read.problem.all_pairs);
  EXPECT_TRUE(mentions(read.summary, {"2 built links", "2 candidate links", "\"cost\", else rounded"}));
  options.existing = {file("source,target\na,b\nb,d\n", "typo.csv")};
  EXPECT_TRUE(refuses(three_sites, {"typo.csv, line 3", "unknown site \"d\""}));
  options.candidates = file("source,target,cost\na,c,9\n", "offers.csv");
  EXPECT_TRUE(warns("source,target,cost\na,b,1\nb,c,1\nc,e,1\n", {"--augment", "\"d\""}));
}

TEST_F(ReadProblemOptions, ASecondGraphIsMatchedByItsLabels) {
  options.existing = {
      file("graph [ node [ id 1 label \"2\" ] node [ id 2 label \"3\" ] edge [ source 1 target 2 ] ]", "built")};
  EXPECT_EQ(links("name,x,y\n1,9,9\n2,0,0\n3,3,4\n"), "2-3:5*");
}

TEST_F(ReadProblemOptions, NamesakesStayDistinct) {
  const std::string text = "name,x,y\nBerg,0,0\nBerg,0,0\nBerg#1,3,4\n";
  EXPECT_EQ(sites(text), "Berg#2(0 0) Berg#3(0 0) Berg#1(3 4)");
  options.existing = {file("source,target\nBerg#3,Berg#1\n", "built")};
  EXPECT_EQ(links(text), "Berg#3-Berg#1:5*");
  options.existing = {file("source,target\nBerg,Berg#1\n", "built")};
  EXPECT_TRUE(refuses(text, {"built, line 2", "\"Berg\" is ambiguous", "Berg#2", "Berg#3"}));
}

TEST_F(ReadProblemOptions, MaxLengthAppliesToNewLinksOnly) {
  options.max_length = 2;
  EXPECT_EQ(problem(three_sites).max_length, 2);
  options.candidates = file("source,target,cost,existing\na,b,1,0\na,c,100,0\nb,c,1,1\n", "offers");
  EXPECT_EQ(links(three_sites), "a-c:100 b-c:1*");
  options.candidates = file("source,target,length\na,b,1\na,c,100\n", "offers");
  EXPECT_EQ(links(three_sites), "a-b:1");
  options.candidates.clear();
  EXPECT_EQ(links("source,target,cost\na,b,2\na,c,3\n"), "a-b:2");
  options.max_length = std::nan("");
  EXPECT_TRUE(refuses(three_sites, {"--max-length"}));
}

TEST_F(ReadProblemOptions, Metrics) {
  options.candidates = file("source,target,cost\na,c,7\n", "offers");
  options.cost_column = "none";
  options.metric = "great-circle";
  const Problem read = problem(three_sites);
  EXPECT_NEAR(read.links.at(0).cost, 1.5 * 111.19508, 1e-4);
  EXPECT_TRUE(read.geographic && read.unit == "km");
  options.metric = "unit";
  EXPECT_EQ(links(three_sites), "a-c:1");
  options.metric = "taxi";
  EXPECT_TRUE(refuses(three_sites, {"taxi", "great-circle"}));
}

TEST_F(ReadResults, EveryDataFormatReadsBack) {
  Problem original;
  original.sites = {{"=1+1", "Label & <b>", Point{7.25, -50.5}},
                    {"'-x", "", Point{1e-3, 2}},
                    {"Köln; \"Süd\", 1"},
                    {"#1", "", Point{0, 0}},
                    {"x", "", Point{1, 1}}};
  original.links = {{0, 1, 1.234, true}, {1, 0, -1e-9, false}, {1, 2, 1e12, false}, {3, 2, 0, false}};
  for (const bool geographic : {false, true}) {
    original.geographic = geographic;
    for (const std::string extension : {".json", ".csv", ".geojson", ".graphml"}) {
      const auto path = folder / ("result" + extension);
      write(original, check(original), path);
      const Problem back = read(path).problem;
      EXPECT_EQ(links_of(back), links_of(original)) << extension;
      EXPECT_EQ(back.sites.size(), original.sites.size()) << extension;
      if (extension == ".csv") continue;
      EXPECT_EQ(sites_of(back), sites_of(original)) << extension;
      EXPECT_EQ(back.geographic, geographic) << extension;
    }
  }
}

}  // namespace
}  // namespace kconnect::testing
