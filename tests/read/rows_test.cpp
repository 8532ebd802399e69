// Which rows count, and how many links each of them is.
#include "kconnect/check.hpp"
#include "kconnect/solve.hpp"
#include "read/reading.hpp"

namespace kconnect::testing {
namespace {

class ReadRows : public Reading {
 protected:
  [[nodiscard]] std::string after_check(std::string_view content, Failures failures = Failures::link) const {
    const Input read = input(content);
    return joined(warnings_about(read.problem, read.doubts, check(read.problem, 2, failures)));
  }

  [[nodiscard]] std::string after_solve(std::string_view content, Failures failures = Failures::link) const {
    const Input read = input(content);
    Options asked;
    asked.failures = failures;
    asked.threads = 1;
    return joined(warnings_about(read.problem, read.doubts, solve(read.problem, asked)));
  }

  static std::string joined(const std::vector<std::string>& warnings) {
    std::string all;
    for (const std::string& warning : warnings) all += warning + '\n';
    return all;
  }
};

const char* const grid_lines =
    "from,to,length,status,kv,live\na,b,1,Operational,380.0,t\nb,c,2,planned,220,f\nc,a,n/a,retired,110,\n";

TEST_F(ReadRows, WhereChoosesRowsBeforeTheirValuesAreRead) {
  for (const char* condition : {"status=operational", "Status != planned, retired", "kv=380", "live=True"}) {
    options.where = {condition};
    EXPECT_EQ(links(grid_lines), "a-b:1") << condition;
  }
  options.where = {"kv=220,380", "live!=1"};
  EXPECT_EQ(links(grid_lines), "b-c:2");
  EXPECT_TRUE(mentions(input(grid_lines).summary, {"left out", "2 links"}));
}

TEST_F(ReadRows, AConditionThatCannotBeMeantIsRefused) {
  options.where = {"status=operating"};
  EXPECT_TRUE(refuses(grid_lines, {"no row meets", "\"Operational\""}));
  options.where = {"state=planned"};
  EXPECT_TRUE(refuses(replaced(grid_lines, "n/a", "3"), {"no column \"state\"", "--where"}));
  options.where = {"planned"};
  EXPECT_TRUE(refuses(grid_lines, {"COLUMN=VALUE"}));
}

TEST_F(ReadRows, LinksGoWithTheirSitesAndAConditionOnLinksSparesTheSites) {
  const char* const buses = "id,x,y,type,year\na,0,0,bus,1\nb,3,4,bus,1\nb,9,9,bus,2\nc,0,1,bus,2\n";
  options.existing = {file("from,to,type\na,b,line\nb,c,line\nb,a,cable\n", "lines")};
  options.where = {"year=1", "type=line"};
  EXPECT_EQ(sites(buses), "a(0 0) b(3 4)");
  EXPECT_EQ(links(buses), "a-b:5*");
}

TEST_F(ReadRows, LeavingOutEveryLinkDoesNotOfferEveryPair) {
  options.where = {"kind!=old"};
  EXPECT_FALSE(problem("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 kind \"old\" ] ]").all_pairs);
}

TEST_F(ReadRows, RowsThatAreNotInUseGetOneWarning) {
  const std::string text = replaced(grid_lines, "n/a", "3");
  EXPECT_EQ(input(text).warnings.size(), 1U);
  EXPECT_TRUE(warns(text, {"line 3", "2 links", "--where 'status!=planned,retired'"}));
  EXPECT_TRUE(warns("from,to,cost,under_construction\na,b,1,f\nb,c,1,t\n", {"under_construction!=t"}));
  EXPECT_TRUE(input("from,to,cost,status,in_service\na,b,1,active,True\n").warnings.empty());
  options.where = {"status=operational,planned,retired"};
  EXPECT_TRUE(input(text).warnings.empty());
}

TEST_F(ReadRows, MergingKeepsABuiltLinkElseTheCheapest) {
  const char* const text = "from,to,cost,built\na,b,5,\nb,a,3,\nb,c,1,\nb,c,9,1\na,b,4,\n";
  options.duplicates = "merge";
  EXPECT_EQ(links(text), "b-a:3 b-c:9*");
  options.duplicates = "one";
  EXPECT_TRUE(refuses(text, {"--duplicates", "merge"}));
}

TEST_F(ReadRows, OnlyAVerdictThatRestsOnRepeatsIsDoubted) {
  const std::string ring = "from,to,cost\na,b,1\nb,c,1\nc,a,1\n";
  const std::string spur = ring + "c,d,1\nd,c,1\n";
  EXPECT_TRUE(input(spur).warnings.empty());
  EXPECT_TRUE(mentions(after_check(spur), {"line 6", "--duplicates"}));
  EXPECT_TRUE(mentions(after_solve(spur), {"line 6", "--duplicates"}));
  EXPECT_EQ(after_check(spur, Failures::node) + after_solve(spur, Failures::node), "");
  EXPECT_EQ(after_check(ring + "b,a,1\n") + after_solve(ring + "b,a,1\n"), "");
  options.duplicates = "parallel";
  EXPECT_EQ(after_check(spur) + after_solve(spur), "");
}

TEST_F(ReadRows, ARowStandsForItsCircuits) {
  const char* const text = "from,to,cost,circuits\na,b,5,2.0\nb,c,1,\nc,a,1,0\n";
  EXPECT_TRUE(mentions(after_check(text), {"line 2", "--circuits-column"}));
  EXPECT_EQ(after_check(text, Failures::node), "");
  options.circuits_column = "circuits";
  EXPECT_EQ(links(text), "a-b:5 a-b:5 b-c:1");
  EXPECT_EQ(after_check(text), "");
  for (const char* count : {"1.5", "-1", "101", "two"}) {
    EXPECT_TRUE(refuses(replaced(text, "2.0", count), {"line 2", count, "whole number"}));
  }
}

TEST_F(ReadRows, ReinforcingOffersOneLinkBesideEachBuiltPair) {
  const char* const places = "name,x,y\na,0,0\nb,3,4\nc,3,5\n";
  options.existing = {file("from,to\na,b\nb,a\nb,c\n", "built")};
  options.duplicates = "parallel";
  EXPECT_TRUE(mentions(after_solve(places), {"\"b\"-\"c\"", "--reinforce"}));
  EXPECT_EQ(after_solve(places, Failures::node), "");
  options.max_length = 2;
  EXPECT_TRUE(mentions(after_solve(places), {"is no candidate", "--reinforce"}));
  options.reinforce = true;
  EXPECT_EQ(links(places), "a-b:5* b-a:5* b-c:1* b-c:1");
  EXPECT_EQ(after_solve(places), "");
  options.candidates = file("from,to\na,c\n", "offers");
  EXPECT_TRUE(warns(places, {"--reinforce is not used"}));
}

TEST_F(ReadRows, EachRowMayHaveItsOwnUnit) {
  const std::string text = "from,to,length,length_unit\na,b,900,Meters\nb,c,2,km\nc,a,1,mi\n";
  EXPECT_EQ(links(text), "a-b:0.9 b-c:2 c-a:1.609344");
  EXPECT_EQ(problem(text).unit, "km");
  EXPECT_TRUE(refuses(replaced(text, ",mi", ","), {"line 4", "length_unit"}));
  EXPECT_TRUE(refuses("from,to,cost,cost_unit\na,b,1,EUR\nb,c,1,USD\n", {"line 2", "EUR"}));
  EXPECT_EQ(links("from,to,length,unit\na,b,900,north\nb,c,2,m\n"), "a-b:900 b-c:2");
  const Input alike = input("from,to,length,unit\na,b,900,m\nb,c,2,metres\n");
  EXPECT_EQ(links_of(alike.problem) + alike.problem.unit + alike.old_reading, "a-b:900 b-c:2m");
}

TEST_F(ReadRows, ALengthOfZeroBetweenTwoPlacesIsDoubted) {
  const char* const places = "name,x,y\na,0,0\nb,3,4\nc,3,4\n";
  options.candidates = file("from,to,length\nb,c,0\na,b,0\n", "offers");
  EXPECT_TRUE(warns(places, {"offers, line 3", "length 0", "1 such candidate", "--cost-column none"}));
  options.candidates = file("from,to,cost\na,b,0\n", "offers");
  EXPECT_TRUE(input(places).warnings.empty());
}

TEST_F(ReadRows, ALinksLengthIsNotItsCost) {
  const char* const places = "name,lon,lat\na,0,0\nb,0,1\nc,0,3\n";
  options.metric = "unit";
  EXPECT_FALSE(problem(places).length_metric);
  options.max_length = 200;
  EXPECT_EQ(problem(places).length_metric, Metric::great_circle);
  options.candidates = file("from,to\na,b\nb,c\n", "offers");
  EXPECT_EQ(links(places), "a-b:1");
  options.candidates.clear();
  const char* const priced = "from,to,cost,length\na,b,900,5\nb,c,1,300\n";
  EXPECT_EQ(links(priced), "a-b:900");
  options.cost_column = "none";
  EXPECT_EQ(links(priced), "a-b:1");
}

TEST_F(ReadRows, SingleQuotesEncloseACellButApostrophesDoNot) {
  EXPECT_EQ(links("'from','to','cost'\n'a, \"x\"','l''Aquila',3\n"), "a, \"x\"-l'Aquila:3");
  EXPECT_EQ(links("from,to,cost\n's-Hertogenbosch,'t Zand,3\n'=1,b,2\n"), "'s-Hertogenbosch-'t Zand:3 =1-b:2");
}

TEST_F(ReadRows, ManyNamesOfEveryLengthStayApart) {
  std::string text = "from,to,cost\n";
  for (std::size_t length = 1; length <= 40; ++length) {
    text += repeated("a", length) + ",b" + repeated("a", length - 1) + ",1\nhub," + repeated("a", length) + ",1\n";
  }
  EXPECT_EQ(problem(text).sites.size(), 81U);
  EXPECT_TRUE(warns("from,to,cost\n6,7.0,1\n7,8.0,1\n", {"sites of their own: \"7\""}));
}

TEST_F(ReadRows, AnEncodingIsHonouredEvenIfTheBytesAreUtf8) {
  options.encoding = "iso-2022-jp";
  const char* const text = "from,to,cost\n\x1B$BEl5~\x1B(B,b,1\n";
  EXPECT_EQ(sites(text), "東京 b");
  EXPECT_TRUE(input(text).warnings.empty());
  options.encoding = "latin1";
  EXPECT_EQ(sites("from,to,cost\né,b,1\n"), "Ã© b");
  EXPECT_TRUE(warns("from,to,cost\né,b,1\n", {"valid UTF-8"}));
  EXPECT_EQ(sites("\uFEFFfrom,to,cost\né,b,1\n"), "é b");
}

}  // namespace
}  // namespace kconnect::testing
