// EPANET, TNTP and edge lists; arcs; and the habits of the programs that write graphs.
#include "read/reading.hpp"

namespace kconnect::testing {
namespace {

using ReadOtherFormats = Reading;

const char* const waterworks =
    "; a comment\n[TITLE]\nTwo \"pipes\n[JUNCTIONS]\n;ID Elev Demand\n j1 10 5 ; main\n \"j 2\" 12\n[RESERVOIRS]\n r "
    "30\n"
    "[TANKS]\n t 40 1 0 2 9 0\n[PIPES]\n p1 j1 \"j 2\" 120 6 100 0 Open\n p2 j1 t 80.5 6 100 0 Closed\n"
    "[PUMPS]\n u r j1 HEAD 1\n[VALVES]\n v t r 6 PRV 50 0\n[OPTIONS]\n Units LPS\n"
    "[COORDINATES]\n j1 0 0\n t 3 4\n r 5 5\n[VERTICES]\n p2 3 0\n[END]\n";

const char* const two_roads =
    "<NUMBER OF ZONES> 1\n<NUMBER OF LINKS>\t3\t\n<END OF METADATA>\n\n~ \tInit node \tTerm node "
    "\tCapacity\tLength\t;\n"
    "\t1\t2\t900\t6\t6\t0.15\t4\t0\t0\t1\t;\n\t2\t1\t900\t6\t6\t0.15\t4\t0\t0\t2\t;\n\t2\t3\t900\t4\t6\t0."
    "15\t4\t0\t0\t1;\n";

/// A directed graph on a and b, from such as "ab1 ba9".
std::string arcs_between_two(const std::string& arcs) {
  std::string text = R"(graph [ directed 1 node [ id "a" ] node [ id "b" ])";
  std::istringstream words(arcs);
  for (std::string arc; words >> arc;) {
    text += " edge [ source " + arc.substr(0, 1) + " target " + arc.substr(1, 1) + " weight " + arc.substr(2) + " ]";
  }
  return text + " ]";
}

TEST_F(ReadOtherFormats, PipesPumpsAndValvesAreLinks) {
  const Input read = input(waterworks);
  EXPECT_EQ(sites_of(read.problem), "j1(0 0) j 2 r(5 5) t(3 4)");
  EXPECT_EQ(links_of(read.problem), "j1-j 2:120 j1-t:80.5 r-j1:0 t-r:0");
  EXPECT_TRUE(read.problem.unit == "m" && read.warnings.empty());
  EXPECT_EQ(read.problem.routes.at(read.problem.links[1].route).size(), 3U);
  EXPECT_EQ(problem(replaced(waterworks, " Units LPS\n", "")).unit, "ft");
  options.where = {"status!=closed", "type=pipe,pump"};
  options.supply_column = "reservoir";
  EXPECT_EQ(links(waterworks), "j1-j 2:120 r-j1:0");
  EXPECT_TRUE(problem(waterworks).sites[2].supply);
}

TEST_F(ReadOtherFormats, FaultsInEpanetNameTheirLine) {
  EXPECT_TRUE(refuses(replaced(waterworks, "u r j1", "u r j9"), {"line 16", "j9"}));
  EXPECT_TRUE(refuses(replaced(waterworks, "80.5 6 100 0 Closed", ""), {"line 14", "length"}));
  EXPECT_TRUE(refuses(replaced(waterworks, "[PIPES]", "[CONDUITS]"), {"SWMM"}));
}

TEST_F(ReadOtherFormats, TntpListsArcs) {
  EXPECT_EQ(links(two_roads), "1-2:6 2-3:4");
  EXPECT_TRUE(input(two_roads).warnings.empty());
  EXPECT_TRUE(refuses(replaced(two_roads, "LINKS>\t3", "LINKS>\t4"), {"announces 4 links, but lists 3"}));
  EXPECT_TRUE(refuses("<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 9\n<END OF METADATA>\n", {"trips"}));
  options.candidates = file(two_roads, "net");
  options.cost_column = "capacity";
  EXPECT_EQ(links("Node\tX\tY\t;\n1\t0\t0\t;\n2\t0\t1\t;\n3\t1\t1\t;\n"), "1-2:900 2-3:900");
}

TEST_F(ReadOtherFormats, EdgeLists) {
  EXPECT_EQ(
      links("a b {'note': 'x, y: {z', 'weight': np.float64(4.5), 'via': [1, 2]}\nb c {'weight': 3, 'existing': True}"),
      "a-b:4.5 b-c:3*");
  EXPECT_TRUE(refuses("a b {'weight': 4}\nb c {'weight': 3", {"line 2", "closing"}));
  EXPECT_EQ(links_of(read(file("1 2 4\n2 3 5 # dear\n", "net.edgelist")).problem), "1-2:4 2-3:5");
  EXPECT_EQ(links_of(read(file("from to cost\n1 2 4\n", "net.edges")).problem), "1-2:4");
  EXPECT_EQ(links("a,b,{'weight': 3, 'lanes': 2}\nb,c,{'weight': 4}\n"), "a-b:3 b-c:4");
  EXPECT_EQ(links("New York\tBoston\t{'weight': 3}\n"), "New York-Boston:3");
  EXPECT_EQ(links("(0, 0) (0, 1) {'weight': 3}\n"), "(0, 0)-(0, 1):3");
  EXPECT_EQ(links_of(read(file("% by hand\n1,2,4.5\n2,3,5\n", "net.edges")).problem), "1-2:4.5 2-3:5");
  options.metric = "unit";
  EXPECT_EQ(links("id_1,id_2\n0,1\n"), "0-1:1");
  EXPECT_EQ(links("0 1 {}\n1 2 {}\n"), "0-1:1 1-2:1");
  EXPECT_EQ(links("# Directed graph: roads\n# FromNodeId\tToNodeId\n0\t1\n1\t0\n1\t2\n"), "0-1:1 1-2:1");
  EXPECT_TRUE(refuses("0 1\n1 2\n2 5\n", {"--format edgelist"}));
}

TEST_F(ReadOtherFormats, AdjacencyDataListsEachLinkTwice) {
  const std::string nodes = R"({"nodes": [{"id": "a"}, {"id": 7}], "adjacency": )";
  EXPECT_EQ(links(nodes + R"([[{"id": 7, "weight": 3}], [{"id": "a", "weight": 3}]]})"), "a-7:3");
  EXPECT_TRUE(refuses(nodes + "[[]]}", {"one list for each node"}));
  EXPECT_TRUE(refuses(nodes + "[[1], [0]]}", {"not an object"}));
}

TEST_F(ReadOtherFormats, AValueIsACostWhereNothingElseIs) {
  const std::string graph =
      R"({"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b", "value": 3}]})";
  EXPECT_EQ(links(graph), "a-b:3");
  EXPECT_EQ(
      links(replaced(replaced(graph, R"("a"})", R"("a", "x": 0, "y": 0})"), R"("b"})", R"("b", "x": 0, "y": 5})")),
      "a-b:5");
  options.metric = "unit";
  EXPECT_EQ(links(graph), "a-b:1");
}

TEST_F(ReadOtherFormats, OppositeArcsPairByCost) {
  EXPECT_EQ(links(arcs_between_two("ab1 ab9 ba1 ba9")), "a-b:1 a-b:9");
  EXPECT_EQ(links(arcs_between_two("ab9 ab1 ab5 ba9")), "a-b:9 a-b:1 a-b:5");
  EXPECT_EQ(links(arcs_between_two("ab1 ab9 ba2")), "a-b:2 a-b:9");
  EXPECT_TRUE(warns(arcs_between_two("ab1 ab9 ba2 ba8"), {"another cost in each direction", "2 links"}));
  const Input noisy = input(arcs_between_two("ab231.335 ba231.334 ab0.30000000000000004 ba0.3"));
  EXPECT_TRUE(noisy.warnings.empty() && noisy.old_reading.empty());
}

TEST_F(ReadOtherFormats, AnEdgeMayOverrideItsGraphsDirection) {
  options.metric = "unit";
  EXPECT_EQ(links("<graphml><graph edgedefault='directed'><node id='a'/><node id='b'/>"
                  "<edge source='a' target='b' directed='false'/><edge source='b' target='a'/></graph></graphml>"),
            "a-b:1 b-a:1");
}

TEST_F(ReadOtherFormats, AGroupIsNotASite) {
  const std::string gml =
      "graph [ node [ id 0 label \"Rack\" isGroup 1 ] node [ id 1 label \"a\" gid 0 ] node [ id 2 ] "
      "edge [ source 1 target 2 weight 3 ] ]";
  EXPECT_EQ(sites(gml), "1[a] 2");
  EXPECT_TRUE(refuses(replaced(gml, "target 2", "target 0"), {"the group \"0\""}));
  options.metric = "unit";
  EXPECT_EQ(sites("<graphml><graph><node id='g' yfiles.foldertype='group'/><node id='a'/></graph></graphml>"), "a");
}

TEST_F(ReadOtherFormats, PositionsAreDegreesIfTheLengthsSaySo) {
  const std::string text = R"({"nodes": [{"id": 0, "pos": [0, 0]}, {"id": 1, "pos": [0, 1]}, {"id": 2, "pos": null}],
                               "edges": [{"source": 0, "target": 1, "dist": 111.2}]})";
  EXPECT_TRUE(problem(text).geographic && problem(text).unit == "km");
  EXPECT_FALSE(problem(replaced(text, "111.2", "1")).geographic);
  EXPECT_EQ(sites(replaced(text, "null", R"(["3", "4"])")), "0(0 0) 1(0 1) 2(3 4)");
  EXPECT_TRUE(warns(replaced(text, "null", "[3, null]"), {"line 1", "[3,null]", "no place"}));
}

TEST_F(ReadOtherFormats, PythonsConstantsHarmOnlyWhereANumberIsNeeded) {
  const std::string text =
      R"({"nodes": [{"id": "NaN", "x": NaN, "y": NaN, "top": -Infinity}, {"id": "b", "x": 1, "y": 2}],
                               "links": [{"source": "NaN", "target": "b", "existing": NaN, "weight": 2}]})";
  EXPECT_EQ(sites(text) + " " + links(text), "NaN b(1 2) NaN-b:2");
  EXPECT_TRUE(refuses(replaced(text, "\"weight\": 2", "\"weight\": Infinity"), {"line 2", "Infinity"}));
}

TEST_F(ReadOtherFormats, SpellingsOfSndlibAndTsplib) {
  EXPECT_EQ(links("NODES (\n a ()\n b ( )\n)\nLINKS (\n l ( a b ) 0 0 0 7 ()\n)\n"), "a-b:7");
  EXPECT_EQ(links("TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nFIXED_EDGES :\n1 2\n-1\nNODE_COORD_SECTION\n"
                  "1 0 0\n2 3 4\nEOF\n"),
            "1-2:5*");
}

TEST_F(ReadOtherFormats, WhatIsNotReadIsNamed) {
  const std::vector<std::pair<std::string, std::string>> samples = {
      {"*Vertices 2\n1 \"a\"\n", "Pajek"},
      {"// made by hand\ngraph G {\n a -- b\n}\n", "DOT"},
      {"function mpc = case9\n", "MATPOWER"},
      {"c roads\np sp 2 1\na 1 2 3\n", "DIMACS"},
      {"%%MatrixMarket matrix coordinate real\n2 2 1\n", "Matrix Market"},
      {"<gexf><graph/></gexf>", "GEXF"},
      {"<osm version='0.6'/>", "OpenStreetMap"},
      {R"({"type": "Topology"})", "TopoJSON"},
      {R"({"_class": "pandapowerNet"})", "pandapower"},
      {R"({"elements": {"nodes": []}})", "Cytoscape"},
      {R"({"geometryType": "esriGeometryPoint", "features": []})", "Esri"},
      {"<ogr:FeatureCollection/>", "Geography Markup"},
      {"fgb\x03", "FlatGeobuf"},
      {"\x03\x7E\x01", "dBASE"},
      {"BZh91AY&SY", "bzip2"},
      {"\x89HDF\r\n\x1A\n", "HDF5"}};
  for (const auto& [text, name] : samples) EXPECT_TRUE(refuses(text, {name}));
}

}  // namespace
}  // namespace kconnect::testing
