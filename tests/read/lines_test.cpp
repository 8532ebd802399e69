#include "kconnect/solve.hpp"
#include "read/maps.hpp"

namespace kconnect::testing {
namespace {

using ReadLines = MapReading;

TEST_F(ReadLines, ALineIsAsLongAsItsRoute) {
  Options tree;
  tree.k = 1;
  const Input drawn = known_case("route_length.geojson");
  EXPECT_NEAR(solve(drawn.problem, tree).cost.value_or(0), 289.104, 1e-3);
  EXPECT_TRUE(mentions(drawn.old_reading, {"--line-length straight"}));
  EXPECT_TRUE(drawn.warnings.empty());
  EXPECT_EQ(drawn.problem.routes.at(drawn.problem.links[0].route).size(), 4U);
  options.line_length = "straight";
  EXPECT_NEAR(solve(known_case("route_length.geojson").problem, tree).cost.value_or(0), 255.747, 1e-3);
}

TEST_F(ReadLines, ARouteRunsFromTheSourceHoweverItWasDrawn) {
  const Problem read = problem(in_metres(
      {point("a", "[0, 0]"), point("b", "[3, 4]"), line("[[3, 4], [3, 0], [0, 0]]", R"("from": "a", "to": "b")")}));
  EXPECT_EQ(links_of(read), "a-b:7");
  EXPECT_EQ(read.routes.at(0).front().x, 0);
  EXPECT_EQ(sites(in_metres({line("[[0, 0], [3, 4]]", R"("from": "a", "to": "b")"),
                             line("[[9, 9], [3, 4]]", R"("from": "b", "to": "c")")})),
            "a(0 0) b(3 4) c(9 9)");
}

TEST_F(ReadLines, ARouteFarFromItsSitesIsNotTheirLength) {
  const std::string text = in_metres({point("a", "[500000, 0]"), point("b", "[500003, 4]"),
                                      line("[[8, 47], [8, 48], [9, 48]]", R"("from": "a", "to": "b")")});
  EXPECT_EQ(links(text), "a-b:5");
  EXPECT_TRUE(warns(text, {"line 4", "far from the sites"}));
}

TEST_F(ReadLines, EndsAreNamedInManyWays) {
  EXPECT_EQ(size_of(known_case("named_ends.geojson").problem), "2 sites, 1 links");
  const std::string drawn = "[[1, 1], [2, 2]]";
  const auto with = [&](const std::string& ends) {
    return links(in_metres({feature("Point", "[0, 0]", R"("name": "a", "osmid": 71)"),
                            feature("Point", "[3, 4]", R"("name": "b", "osmid": 72)"), line(drawn, ends)}));
  };
  EXPECT_EQ(with(R"("StartNode": "a", "EndNode": "b")"), "a-b:5");
  EXPECT_EQ(with(R"("from_name": "b", "to_name": "a")"), "b-a:5");
  EXPECT_EQ(with(R"("start": {"id": "a"}, "end": {"id": "b"})"), "a-b:5");
  EXPECT_EQ(with(R"("u": 71, "v": 72)"), "71-72:5");
  EXPECT_EQ(links(in_metres({point("a", "[0, 0]"), point("b", "[3, 4]"),
                             line("[[0, 0], [3, 4]]", R"("start_name": "Main Street", "end_name": "Quay")")})),
            "a-b:5");
}

TEST_F(ReadLines, LinesInAnotherFileFindTheirSitesByAKeyOrElseByPlace) {
  const std::string nodes = in_metres({feature("Point", "[0, 0]", R"("name": "a", "kind": 1, "osmid": 71)"),
                                       feature("Point", "[3, 4]", R"("name": "b", "kind": 1, "osmid": 72)")});
  options.candidates = file("u,v,length\n72,71,9\n", "edges");
  EXPECT_EQ(links(nodes), "72-71:9");
  EXPECT_EQ(sites(nodes), "71[a](0 0) 72[b](3 4)");
  options.candidates =
      file(in_metres({line("[[3, 4], [0, 0]]", R"("start_name": "Quay", "end_name": "Mill")")}), "edges");
  EXPECT_EQ(links(nodes), "b-a:5");
  EXPECT_EQ(size_of(problem(in_metres({line("[[0, 0], [3, 4]]")}))), "2 sites, 1 links");
  options.candidates = file(in_metres({line("[[3, 4], [0, 0]]", R"("from": "b", "to": "typo")")}), "edges");
  EXPECT_TRUE(refuses(nodes, {"unknown site", "typo"}));
}

TEST_F(ReadLines, PropertiesThatOnlyLookLikeEndsDoNotPartLinesUnnoticed) {
  const std::string tags = R"("source": "survey", "destination": "Bern")";
  const Input streets =
      input(in_metres({line("[[0, 0], [90, 0]]", tags), line("[[90, 0], [90, 90]]"), line("[[90, 90], [0, 90]]", tags),
                       line("[[0, 90], [0, 50]]"), line("[[0, 50], [0, 0]]")}));
  EXPECT_EQ(size_of(streets.problem), "5 sites, 5 links");
  EXPECT_TRUE(streets.warnings.empty() && mentions(streets.old_reading, {"--read-as 0.1"}));

  EXPECT_EQ(
      size_of(problem("WKT,source,destination\n\"LINESTRING (0 0, 9 0)\",survey,\n\"LINESTRING (9 0, 9 9)\",,\n")),
      "3 sites, 2 links");

  const std::string dated = in_metres({line("[[0, 0], [90, 0]]", R"("start": 2001, "end": 2002)"),
                                       line("[[90, 0], [90, 90]]", R"("start": 2003, "end": 2004)")});
  EXPECT_TRUE(warns(dated, {"line 3", "2002", "2003", "--source-column none"}));
  EXPECT_TRUE(mentions(input(dated).old_reading, {"--read-as 0.1"}));
  options.source_column = "none";
  EXPECT_EQ(size_of(problem(dated)), "3 sites, 2 links");
}

TEST_F(ReadLines, APropertyThatIsNoCostOrFlagNamesTheWayOut) {
  EXPECT_TRUE(refuses(in_metres({line("[[0, 0], [3, 4]]", R"("length": "long")")}), {"line 2", "--cost-column"}));
  EXPECT_TRUE(refuses(in_metres({line("[[0, 0], [3, 4]]", R"("built": 1998)")}), {"1998", "--existing-column none"}));
}

TEST_F(ReadLines, ABareCollectionOfGeometriesHasAFeatureForEach) {
  EXPECT_EQ(size_of(problem(R"({"type": "GeometryCollection", "geometries": [
      {"type": "LineString", "coordinates": [[0, 0], [1, 0]]}, {"type": "LineString", "coordinates": [[1, 0], [1, 1]]}]})")),
            "3 sites, 2 links");
}

TEST_F(ReadLines, OpenFibreData) {
  const std::string accra = R"({"id": "1", "name": "Accra", "location": {"type": "Point", "coordinates": [0, 5]}})";
  const std::string kumasi = R"({"id": "2", "name": "Kumasi", "location": {"type": "Point", "coordinates": [1, 6]}})";
  const std::string route = "[[0, 5.01], [0, 6], [1, 6]]";
  const Problem spans = problem(collection({line(route, R"("id": "1", "start": )" + accra + R"(, "end": )" + kumasi)}));
  const std::string network = R"({"name": "Ghana", "nodes": [)" + accra + "," + kumasi +
                              R"(], "spans": [{"id": "1", "start": "1", "end": "2", "route": )" +
                              R"({"type": "LineString", "coordinates": )" + route + "}}]}";
  for (const Problem& read : {spans, problem(R"({"networks": [)" + network + "]}")}) {
    EXPECT_EQ(sites_of(read), "1[Accra](0 5) 2[Kumasi](1 6)");
    EXPECT_NEAR(total_cost(read), 220.67, 0.01);
  }
  const std::string two = R"({"networks": [{"name": "Togo"}, )" + network + "]}";
  EXPECT_TRUE(refuses(two, {"Togo", "Ghana", "--layer"}));
  options.layer = "ghana";
  EXPECT_EQ(size_of(problem(two)), "2 sites, 1 links");
}

TEST_F(ReadLines, BranchesAreLinksThatShareTheCost) {
  EXPECT_EQ(size_of(known_case("branched.geojson").problem), "4 sites, 3 links");
  const std::string tee = feature("MultiLineString", "[[[0, 0], [1, 0], [4, 0]], [[1, 0], [1, 4]]]", R"("cost": 16)");
  EXPECT_EQ(links(in_metres({point("a", "[0, 0]"), point("b", "[4, 0]"), point("c", "[1, 4]"), tee})),
            "a-1 0:2 1 0-b:6 1 0-c:8");
  EXPECT_EQ(links(in_metres({feature("MultiLineString", "[[[1, 0], [2, 0]], [[3, 0], [4, 0]], [[3, 0], [2, 0]]]")})),
            "1 0-4 0:3");
}

TEST_F(ReadLines, PartsWithSmallGapsAreOneRouteBetweenNamedEnds) {
  const auto named = [](const std::string& parts) {
    return in_metres(
        {point("a", "[0, 0]"), point("b", "[30, 40]"), feature("MultiLineString", parts, R"("from": "a", "to": "b")")});
  };
  EXPECT_EQ(links(named("[[[30, 0], [0, 0]], [[30, 1], [30, 40]]]")), "a-b:70");
  EXPECT_TRUE(warns(named("[[[0, 0], [1, 0]], [[30, 39], [30, 40]]]"), {"not one route"}));
}

TEST_F(ReadLines, FeaturesWithoutGeometry) {
  const Input read = known_case("null_geometry.geojson");
  EXPECT_EQ(size_of(read.problem), "2 sites, 1 links");
  ASSERT_EQ(read.warnings.size(), 1U);
  EXPECT_TRUE(mentions(read.warnings[0], {"line 3", "no geometry", "1 feature"}));
  const std::string unplaced = R"({"type": "Feature", "properties": {"name": "c"}, "geometry": null})";
  EXPECT_EQ(
      sites(in_metres({point("a", "[0, 0]"), unplaced, point("b", "[1, 0]"), line("[[0, 0], [1, 0]]"), line("[]")})),
      "a(0 0) c b(1 0)");
}

TEST_F(ReadLines, LoneFeaturesAndSequences) {
  EXPECT_EQ(size_of(known_case("sequence.geojsonl").problem), "3 sites, 2 links");
  const std::string one = line("[[0, 0], [1, 0]]");
  const std::string two = line("[[1, 0],\n[2, 0]]");
  EXPECT_EQ(size_of(problem(one)), "2 sites, 1 links");
  EXPECT_EQ(size_of(problem(R"({"type": "LineString", "coordinates": [[0, 0], [1, 0]]})")), "2 sites, 1 links");
  EXPECT_EQ(size_of(problem("\x1e" + one + "\n\x1e" + two + "\n")), "3 sites, 2 links");
  EXPECT_EQ(size_of(problem("[" + one + "," + two + "]")), "3 sites, 2 links");
  EXPECT_TRUE(refuses(one + "\r\n\r\n" + line("[[1, 0]]"), {"line 3", "at least 2"}));
}

TEST_F(ReadLines, WellKnownTextInATable) {
  EXPECT_EQ(links("WKT,cost\n\"LINESTRING (0 0, 3 4)\",2\n\"linestring z(3 4 9,3 0 9,0 0 9)\",\n"),
            "0 0-3 4:2 3 4-0 0:7");
  EXPECT_EQ(links("name;the_geom\na;POINT(0 0)\nb;MULTIPOINT ((3 4))\n;MULTILINESTRING((0 0,3 0),(3 0,3 4))\n"),
            "a-b:7");
  const Problem named = problem("from,to,geometry\na,b,\"SRID=4326;LINESTRING(0 0,0 1,1 1)\"\n");
  EXPECT_EQ(sites_of(named), "a(0 0) b(1 1)");
  EXPECT_NEAR(total_cost(named), 222.373, 1e-3);
  EXPECT_TRUE(refuses("geometry\nPOINT(0 0)\n\"LINESTRING(0 0,1\"\n", {"line 3", "cut short"}));
  EXPECT_TRUE(refuses("wkt\nPOINT(0 0)\n" + repeated("GEOMETRYCOLLECTION(", 200) + "\n", {"line 3", "nested"}));
  EXPECT_TRUE(
      warns("from,to,cost,geometry\na,b,1,\"LINESTRING(0 0,1\"\n", {"line 2", "ignored the geometry of 1 row"}));
}

TEST_F(ReadLines, AStreetGraphKeepsItsGeometryAndItsSystem) {
  const Problem read = problem(R"x(<graphml><graph edgedefault="directed">
    <node id="a"><data key="x">0</data><data key="y">0</data></node>
    <node id="b"><data key="x">1</data><data key="y">1</data></node>
    <edge source="b" target="a"><data key="geometry">LINESTRING (1 1, 0 1, 0 0)</data></edge>
    <edge source="a" target="b"><data key="geometry">LINESTRING (0 0, 0 1, 1 1)</data></edge>
    <data key="crs">epsg:4326</data></graph></graphml>)x");
  EXPECT_EQ(read.crs, "EPSG:4326");
  EXPECT_NEAR(total_cost(read), 222.373, 1e-3);
}

TEST_F(ReadLines, GzipAroundAnyFormat) {
  using namespace std::string_literals;
  // "a,b,1\n", in a stored block.
  const std::string packed =
      "\x1f\x8b\x08\0\0\0\0\0\0\x03\x01\x06\0\xf9\xff"s + "a,b,1\n" + "\xf9\xd1\xab\xf0\x06\0\0\0"s;
  EXPECT_EQ(links(packed), "a-b:1");
  EXPECT_EQ(links(packed + packed + "\0\0"s), "a-b:1 a-b:1");
  EXPECT_TRUE(refuses(packed.substr(0, 18), {"gzip", "too early"}));
  EXPECT_TRUE(refuses(replaced(packed, "b,1", "b,2"), {"gzip", "damaged"}));
}

}  // namespace
}  // namespace kconnect::testing
