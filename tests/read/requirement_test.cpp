// What sites need: columns, --serve, supplies, and the terminals of an STP file.
#include "read/reading.hpp"

namespace kconnect::testing {
namespace {

class ReadRequirement : public Reading {
 protected:
  /// "a:k b:0s c:2r*5": the need, s for a supply, r for reliable, and the weight unless it is 1.
  [[nodiscard]] std::string needs(std::string_view content) const {
    std::ostringstream text;
    for (const Site& site : problem(content).sites) {
      text << (text.tellp() > 0 ? " " : "") << site.name << ':' << (site.need ? std::to_string(*site.need) : "k")
           << (site.supply ? "s" : "") << (site.reliable ? "r" : "");
      if (site.weight != 1) text << '*' << site.weight;
    }
    return text.str();
  }
};

const char* const town =
    "id,name,x,y,need,feeds,hard,homes\na,Ash,0,0,2,yes,1,\nb,Birch,3,4,,no,,12\nc,City,0,1,0,,0,1\n";

const char* const steiner_path =
    "33D32945 STP File, STP Format Version 1.0\nSECTION Comment\nName \"Path\"\nEND\n\nSECTION Graph\nNodes 4\nEdges "
    "2\n"
    "E 1 2 5\nE 2 3 0\nEND\n\nSECTION Terminals\nTerminals 2\nT 1\nT 3\nEND\n\nSECTION Coordinates\nDD 1 7 "
    "8\nEND\n\nEOF\n";

TEST_F(ReadRequirement, NoColumnCountsUnlessItIsNamed) {
  EXPECT_EQ(needs(town), "a:k b:k c:k");
  options.k_column = "need";
  options.supply_column = "feeds";
  options.reliable_column = "hard";
  options.weight_column = "homes";
  options.best_effort = true;
  EXPECT_EQ(needs(town), "a:2sr*0 b:k*12 c:0");
  EXPECT_TRUE(problem(town).best_effort);
  EXPECT_TRUE(mentions(input(town).summary, {"2 served, 1 supply, 1 reliable"}));
}

TEST_F(ReadRequirement, BadValuesNameTheirLine) {
  options.k_column = "need";
  for (const char* need : {"1.5", "-1", "high"}) {
    EXPECT_TRUE(refuses(replaced(town, ",2,yes", std::string(",") + need + ",yes"), {"line 2", need, "whole number"}));
  }
  options.weight_column = "homes";
  EXPECT_TRUE(refuses(replaced(town, "12", "-12"), {"line 3", "negative"}));
  options.supply_column = "feeds";
  EXPECT_TRUE(refuses(replaced(town, "yes", "no"), {"\"feeds\" marks no site"}));
  EXPECT_TRUE(refuses(replaced(town, "yes", "maybe"), {"line 2", "maybe"}));
  EXPECT_TRUE(refuses("from,to,cost,need\na,b,1,2\n", {"no column \"need\"", "--k-column"}));
}

TEST_F(ReadRequirement, SitesAreCalledByNameOrLabel) {
  options.supply = {"a", "birch"};
  options.reliable = {"City"};
  EXPECT_EQ(needs(town), "a:ks b:ks c:kr");
  options.supply = {"d"};
  EXPECT_TRUE(refuses(town, {"unknown site \"d\" for --supply", "\"a\", \"b\""}));
  EXPECT_TRUE(refuses("from,to,cost\na,City,1\n", {"unknown site \"d\""}));
}

TEST_F(ReadRequirement, AListOfNamesMayHaveATitleOrNone) {
  for (const char* list : {"a\nc\n", "site\na\nc", "City\nAsh\n", "# served\nid,note\na,x\nc,y\n", "c\r\na\r\nc\r\n"}) {
    options.serve = file(list, "served");
    EXPECT_EQ(needs(town), "a:k b:0 c:k") << list;
  }
  options.serve = file("terminal\n2\n", "served");
  EXPECT_EQ(needs(steiner_path), "1:0 2:k 3:0 4:0");
  options.serve = file("a\nOak\n", "served");
  EXPECT_TRUE(refuses(town, {"served, line 2", "unknown site \"Oak\" for --serve"}));
  options.serve = file("Oak\na\n", "served");
  EXPECT_TRUE(refuses(town, {"served, line 1", "Oak"}));
  options.serve = file("name\n", "served");
  EXPECT_TRUE(refuses(town, {"--serve needs names or points"}));
}

TEST_F(ReadRequirement, TheServedListBringsItsOwnColumns) {
  options.serve = file("building;level;weight\na;1;2,5\nc;;1\na;3;4\n", "served");
  options.k_column = "level";
  options.weight_column = "weight";
  EXPECT_EQ(needs("from,to,cost\na,b,1\nb,c,1\n"), "a:3*6.5 b:0 c:k");
}

TEST_F(ReadRequirement, TheTerminalsOfAnStpFileAreServed) {
  const Input read = input(steiner_path);
  EXPECT_EQ(needs(steiner_path), "1:k 2:0 3:k 4:0");
  EXPECT_EQ(links_of(read.problem) + " " + sites_of(read.problem), "1-2:5 2-3:0 1(7 8) 2 3 4");
  EXPECT_TRUE(read.k == 1 && read.problem.name == "Path" && !read.problem.all_pairs && read.warnings.empty());
  const std::string pace = std::string(steiner_path).substr(std::string_view(steiner_path).find("SECTION Graph"));
  EXPECT_EQ(needs(replaced(pace, "EOF", "SECTION Tree Decomposition\ns td 1 1 1\nEND\nEOF")), "1:k 2:0 3:k 4:0");
  EXPECT_FALSE(input(town).k);
}

TEST_F(ReadRequirement, AnStpFileOfAnotherProblemOrCutShortIsRefused) {
  const auto with = [](const char* old_part, const char* new_part) {
    return replaced(steiner_path, old_part, new_part);
  };
  EXPECT_TRUE(refuses(with("E 1 2 5", "A 1 2 5"), {"line 9", "undirected"}));
  EXPECT_TRUE(refuses(with("T 1", "TP 1 9"), {"line 15", "\"tp\""}));
  EXPECT_TRUE(refuses(with("Coordinates", "MaximumDegrees"), {"line 19", "maximumdegrees"}));
  EXPECT_TRUE(refuses(with("E 2 3 0\n", ""), {"announces 2 edges, but lists 1"}));
  EXPECT_TRUE(refuses(with("T 3", "T 5"), {"line 16", "from 1 to 4"}));
  EXPECT_TRUE(refuses(with("Nodes 4", "Nodes 4000000000"), {"line 7", "number of nodes"}));
  EXPECT_TRUE(refuses(std::string(steiner_path, std::string_view(steiner_path).find("E 2")), {"the file ends"}));
}

}  // namespace
}  // namespace kconnect::testing
