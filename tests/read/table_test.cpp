#include <limits>
#include <vector>

#include "read/reading.hpp"

namespace kconnect::testing {
namespace {

using ReadTable = Reading;

TEST_F(ReadTable, EverySpellingOfALinkListGivesTheSameLinks) {
  for (const char* text : {
           "source,target,cost\nA,B,1250.5\nB,C,2\n",
           "FROM ; To ; Weight \n A ; B ; 1250,5\n\n;;\nB;C;2",
           "bus0\tbus1\tLength (km)\nA\tB\t1.250,5\nB\tC\t2\n",
           "sep=|\nsource|target|build_cost\nA|B|1\u00A0250,5\nB|C|2\n",
           "u v w\nA  B 1250.5\nB\tC 2\n",
           "Plan from A to B,,\n,,\nsource,target,cost\nA,B,\"1,250.5\"\nB,C,2e0\nTotal,,1252.5\n",
           "Plan, north, 2024\nsource,target,cost\nA,B,1250.5\nB,C,2\n",
           "# exported\n\"source\", \"target\", \"cost\",\n\"A\", \"B\", \"1250.5\",\n# a, remark\nB,C,２,\n",
           "source,target,cost\n-,-,km\nA,B,1250.5 km\nB,C,2\n",
           "note,price,to,source,from\nx,$1250.5,B,survey,A\n\"two\nlines\",$2,C,survey,B\n",
           ",source,target,cost\n0,A,B,1250.5\n,source,target,cost\n1,B,C,2\n",
           "A,B,1250.5\nB,C,2\n",
       }) {
    EXPECT_EQ(links(text), "A-B:1250.5 B-C:2") << text;
  }
}

TEST_F(ReadTable, BuiltLinksLoopsParallelsAndLoneSites) {
  const std::string text = "source,target,cost,existing\na,b,1,1\nb,a,\u22122,no\nc,c,1,0\nd,,,\na,c,,TRUE\n";
  EXPECT_EQ(links(text), "a-b:1* b-a:-2 a-c:0*");
  EXPECT_EQ(sites(text), "d a b c");
  EXPECT_TRUE(warns(text, {"line 4", "1 loop", "\"c\""}));
  EXPECT_FALSE(problem(text).all_pairs);
  EXPECT_TRUE(warns("source,target,cost\na,b,1\nb,a,1\n", {"both directions"}));
}

TEST_F(ReadTable, FaultsNameTheLineAndTheCause) {
  const std::string start = "source,target,cost\na,b,1\n";
  for (const char* cost : {"NaN", "inf", "1e999", "n/a", "12abc", "1.2.3", "0x10", "(3)", "1-2", "--1", "2024-01-02"}) {
    EXPECT_TRUE(refuses(start + "b,c," + cost + "\n", {"input, line 3", cost, "not a finite number"}));
  }
  EXPECT_TRUE(refuses(start + "b,c,\n", {"line 3", "no cost"}));
  EXPECT_TRUE(refuses(start + "b,c", {"line 3", "ends before"}));
  EXPECT_TRUE(refuses(start + "b,,4\n", {"line 3", "no target"}));
  EXPECT_TRUE(refuses(start + "b,c,1,5\n", {"line 3", "4 cells"}));
  EXPECT_TRUE(refuses(start + "\"b,c,1\n", {"line 3", "never closed"}));
  EXPECT_TRUE(refuses(start + "b,c,1e300\n", {"input", "within"}));
  EXPECT_TRUE(refuses(start + "b,c,2 km\nc,a,3 m\n", {"line 4", "km"}));
  EXPECT_TRUE(refuses("source,target,cost,existing\na,b,1,5\n", {"line 2", "1 or 0"}));
  EXPECT_TRUE(refuses("source,target,cost\n", {"no sites"}));
}

TEST_F(ReadTable, ADoubtfulMarkIsSettledByOtherNumbersOrTheOption) {
  const std::string doubtful = "source;target;cost\na;b;1.234\nb;c;950\n";
  EXPECT_TRUE(refuses(doubtful, {"line 2", "1.234", "--decimal"}));
  EXPECT_TRUE(refuses(replaced(doubtful, ";", "\t"), {"--decimal"}));
  EXPECT_TRUE(refuses("source,target,cost\na,b,\"1,234\"\n", {"--decimal"}));
  EXPECT_EQ(links(replaced(doubtful, ";", ",")), "a-b:1.234 b-c:950");
  EXPECT_EQ(links(doubtful + "c;a;0,5\n"), "a-b:1234 b-c:950 c-a:0.5");
  EXPECT_EQ(links(doubtful + "c;a;0.5\n"), "a-b:1.234 b-c:950 c-a:0.5");
  EXPECT_TRUE(refuses(doubtful + "c;a;0.5\nc;d;0,5\n", {"line 5", "different decimal marks"}));
  EXPECT_EQ(sites("name;lat;lon\na;52.520;13.405\n"), "a(13.405 52.52)");
  options.decimal = ",";
  EXPECT_EQ(links(doubtful), "a-b:1234 b-c:950");
  options.decimal = ".";
  EXPECT_EQ(links(doubtful), "a-b:1.234 b-c:950");
}

TEST_F(ReadTable, ColumnsCanBeNamedOrNumbered) {
  EXPECT_TRUE(refuses("here,there,capex\nx,y,3\nfrom,to,4\n", {"\"here\"", "--source-column"}));
  EXPECT_TRUE(refuses("0,1,5\n1,2,6\n", {"--source-column", "--x-column"}));
  EXPECT_TRUE(refuses("source,target,cost_eur,cost_usd\na,b,1,2\n", {"cost_eur", "cost_usd", "--cost-column"}));
  EXPECT_TRUE(warns("source,target,length,weight\na,b,1,2\n", {"weight", "length", "--cost-column"}));
  options.source_column = "HERE";
  options.target_column = "there";
  options.cost_column = "capex";
  EXPECT_EQ(links("here,there,cost,capex\nx,y,9,3\n"), "x-y:3");
  EXPECT_TRUE(refuses("here,there,cost\nx,y,9\n", {"capex", "--cost-column"}));
  options.source_column = "1";
  options.target_column = "2";
  options.cost_column = "3";
  EXPECT_EQ(links("0 1 5\n1 2 6\n"), "0-1:5 1-2:6");
  options.delimiter = ":";
  EXPECT_EQ(links("i:j:c\n0:1:5\n1:2:6\n"), "0-1:5 1-2:6");
}

TEST_F(ReadTable, NamesSurvive) {
  EXPECT_EQ(links("source,target,cost\n'=A1,''+b,1\n't Gooi,\"say \"\"hi\"\", 007\",2\n\"#1\",Total,3\n"),
            "=A1-'+b:1 't Gooi-say \"hi\", 007:2 #1-Total:3");
  EXPECT_EQ(sites("source,target,cost\nCafé A,b,1\nCafe\u0301\u00A0A,c,1\n"), "Café A b c");
  const std::string cases = "source,target,cost\nÉze,b,1\néze,b,1\n";
  EXPECT_EQ(sites(cases), "Éze b éze");
  EXPECT_TRUE(warns(cases, {"éze", "letter case"}));
}

TEST_F(ReadTable, SiteLists) {
  const Input cities = input("ID;Name;Breitengrad;Längengrad\n7;Köln;50,94;6,96\n8;Porto;41,15° N;8,61° W\n9;Lost;;\n");
  EXPECT_EQ(sites_of(cities.problem), "7[Köln](6.96 50.94) 8[Porto](-8.61 41.15) 9[Lost]");
  EXPECT_TRUE(cities.problem.all_pairs && cities.problem.geographic);
  EXPECT_EQ(cities.problem.metric, Metric::great_circle);
  EXPECT_TRUE(mentions(cities.summary, {"3 sites", "every pair", "great-circle", "km"}));
  EXPECT_TRUE(mentions(cities.warnings.at(0), {"9 (Lost)", "without coordinates"}));

  EXPECT_EQ(problem("name,x,y\na,1,2\n").metric, Metric::euclidean);
  EXPECT_EQ(sites("x,y\n1,2\n3,4\n"), "1(1 2) 2(3 4)");
  EXPECT_EQ(sites("depot,start,end,x,y\nq,1990,1999,1,2\n"), "q(1 2)");
  EXPECT_TRUE(warns("name,x,y\na,9.5225,52.3604\n", {"--metric great-circle"}));
  EXPECT_TRUE(refuses("name,lat,lon\na,1,2\nb,139.7,35.6\n", {"line 3", "swapped"}));
  EXPECT_TRUE(refuses("name,lat,lon\na,1,\n", {"line 2", "\"lon\" is missing"}));
  EXPECT_TRUE(refuses("name,lat,x\na,1,2\n", {"--x-column"}));
  EXPECT_TRUE(refuses("name,east,north\na,1,2\n", {"--x-column"}));
}

TEST_F(ReadTable, EveryShapeOfAMatrixGivesTheSameCosts) {
  for (const char* text : {
           ",A,B,C\nA,0,1.5,2\nB,1.5,0,3\nC,2,3,0\n",
           "Costs\nfrom/to;x;y;z\nz;2;3;-\nx;-;1,5;2\ny;1,5;-;3\n",
           ",0,1,2\n0,,1.5,2\n1,,,3\n2,,,\n",
           "km\tA\tB\tC\nA\nB\t1.5\nC\t2\t3\n",
           "A,B,C\nA,0,1.5,2\nB,1.5,0,3\nC,2,3,0\n",
           "A,B,C\n0,1.5,2\n1.5,0,3\n2,3,0\n",
           "0 1.5 2\n1.5 0 3\n2 3 0\n",
       }) {
    const Problem read = problem(text);
    EXPECT_EQ(read.matrix, (std::vector{1.5, 2.0, 3.0})) << text;
    EXPECT_TRUE(read.all_pairs && read.metric == Metric::matrix && read.links.empty()) << text;
  }
}

TEST_F(ReadTable, MatrixGapsAndFaults) {
  EXPECT_EQ(problem(",A,B,C\nA,0,1,\nB,1,0,3\nC,inf,3,0\n").matrix,
            (std::vector{1.0, std::numeric_limits<double>::infinity(), 3.0}));
  EXPECT_TRUE(warns(",A,B,C\nA,0,1,0\nB,1,0,1\nC,0,1,0\n", {"1 link at cost 0"}));
  EXPECT_TRUE(refuses(",A,B,C\nA,0,1,2\nB,9,0,3\nC,2,3,0\n", {"line 3", "not symmetric"}));
  EXPECT_TRUE(refuses(",A,B,C\nA,0,1,2\nB,1,0,3\n", {"line 3", "2 rows"}));
  EXPECT_TRUE(refuses(",A,B,C\nA,0,1,2\nB,1,0,3\nC,2", {"line 4", "1 value"}));
  EXPECT_TRUE(refuses(",A,B,C\nA,0,1,2\nB,1,0,3\nD,2,3,0\n", {"line 4", "\"D\""}));
  EXPECT_TRUE(refuses(",A,B,C\nA,0,NaN,2\nB,NaN,0,3\nC,2,3,0\n", {"line 2", "NaN"}));
  options.need_costs = false;
  EXPECT_TRUE(refuses(",A,B,C\nD,0,1,2\nE,1,0,3\nF,2,3,0\n", {"--format matrix"}));
  options.format = "matrix";
  EXPECT_EQ(problem("99,1\n1,99\n").matrix, std::vector{1.0});
}

}  // namespace
}  // namespace kconnect::testing
