#include "read/maps.hpp"

namespace kconnect::testing {
namespace {

using ReadSndlib = Reading;
using ReadGraph = Reading;
using ReadJson = Reading;

const char* const sndlib_triangle = R"(?SNDlib native format; type: network; version: 1.0
NODES (
  a ( 0 0 )  # A remark.
  b ( 300 400 )
  c ( 0 400 )
)
LINKS (
  L1 ( a b ) 0 0 0 0.00 ( 40 3290 )
  L2 ( b a ) 0 0 0 0.00 ( )
  L3 ( b c ) 0 0 0 0.0 ( )
  L4 ( b c ) 0 0 0 0.0 ( )
)
)";

TEST_F(ReadSndlib, LinksCostTheirSetupCostIfAnyHasOne) {
  EXPECT_EQ(links(sndlib_triangle), "a-b:500 b-c:300 b-c:300");
  EXPECT_TRUE(mentions(input(sndlib_triangle).summary, {"3 sites", "3 candidate links", "euclidean length"}));
  const std::string priced = replaced(sndlib_triangle, "0.00", "7");
  EXPECT_EQ(links(priced), "a-b:7 b-c:0 b-c:0");
  EXPECT_TRUE(mentions(input(priced).summary, {"setup cost"}));
}

TEST_F(ReadSndlib, PixelsAreNeverDegrees) {
  EXPECT_FALSE(problem(sndlib_triangle).geographic);
  EXPECT_TRUE(problem(replaced(replaced(sndlib_triangle, "400", "40.5"), "300", "3")).geographic);
  const std::string xml = R"(<network><networkStructure><nodes coordinatesType="pixel">
    <node id="a"><coordinates><x>0</x><y>0</y></coordinates></node>
    <node id="ö"><coordinates><x>3</x><y>4</y></coordinates></node></nodes>
    <links><link><source>a</source><target>o&#x308;</target></link></links></networkStructure></network>)";
  EXPECT_EQ(links(xml), "a-ö:5");
  EXPECT_TRUE(problem(replaced(xml, "pixel", "geographical")).geographic);
  options.metric = "great-circle";
  EXPECT_TRUE(refuses(xml, {"pixels"}));
  EXPECT_TRUE(refuses(sndlib_triangle, {"pixels"}));
}

TEST_F(ReadSndlib, FaultsNameTheLineAndTheCause) {
  const std::string text = sndlib_triangle;
  EXPECT_TRUE(refuses(replaced(text, "L3 ( b c", "L3 ( b d"), {"line 10", "unknown site \"d\""}));
  EXPECT_TRUE(refuses(replaced(text, "300", "NaN"), {"line 4", "NaN"}));
  EXPECT_TRUE(refuses(text.substr(0, text.size() - 2), {"line 11", "the file ends"}));
  EXPECT_TRUE(refuses(text.substr(0, text.find("LINKS")), {"line 6", "LINKS"}));
}

const char* const graphml_pair = R"(<g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns">
<g:key id="d0" for="node" attr.name="label"/><g:key id="d1" for="node" attr.name="Latitude"/>
<g:key id="d2" for="node" attr.name="Longitude"/>
<g:key id="d3" for="edge" attr.name="weight"><g:default>2.5</g:default></g:key>
<g:graph edgedefault="undirected">
<g:edge source="0" target="1"/>
<g:edge source="1" target="0"><g:data key="d3"> 2.5 </g:data></g:edge>
<g:node id="0"><g:data key="d0">A &amp; <![CDATA[<B>]]></g:data><g:data key="d1">50</g:data><g:data key="d2">7</g:data></g:node>
<g:node id="1"><g:data key="d0">C</g:data></g:node>
</g:graph></g:graphml>)";

const char* const gml_pair = R"(Creator "a, b" graph [
  directed 0
  node [ id 0 label "A &amp; &#60;B&#x3E;" Latitude 50 Longitude 7 extra [ more [ id 5 ] ] ]
  node [ id 1 label "C" ]  # A remark.
  edge [ source 0 target 1 weight 2.5 ]
  edge [ source 1 target 0 weight 2.5 ]
])";

TEST_F(ReadGraph, GraphmlAndGmlAgree) {
  for (const char* text : {graphml_pair, gml_pair}) {
    options.name_column = "";
    EXPECT_EQ(sites(text), "0[A & <B>](7 50) 1[C]");
    EXPECT_EQ(links(text), "0-1:2.5 1-0:2.5");
    EXPECT_EQ(links(replaced(replaced(text, "undirected", "directed"), "directed 0", "directed 1")), "0-1:2.5");
    options.name_column = "label";
    EXPECT_EQ(links(text), "A & <B>-C:2.5 C-A & <B>:2.5");
  }
}

TEST_F(ReadGraph, DrawingsGivePixels) {
  EXPECT_EQ(links("graph [ node [ id 0 label \"K&ouml;ln\" graphics [ x 0 y 0 ] ] node [ id 1 graphics [ x 3 y 4 ] ] "
                  "edge [ source 0 target 1 ] ]"),
            "0-1:5");
  EXPECT_EQ(
      sites("<graphml><graph><node id='group'><graph><node id='n'><data key='d6'><y:ShapeNode><y:Geometry x='3' y='4'/>"
            "<y:NodeLabel>Mill</y:NodeLabel></y:ShapeNode></data></node></graph></node></graph></graphml>"),
      "n[Mill](3 4)");
}

TEST_F(ReadGraph, FaultsNameTheLineAndTheCause) {
  EXPECT_TRUE(refuses(replaced(graphml_pair, "target=\"1\"", "target=\"C\""), {"line 6", "unknown site \"C\""}));
  EXPECT_TRUE(refuses(replaced(graphml_pair, ">50<", ">NaN<"), {"line 8", "NaN"}));
  EXPECT_TRUE(refuses(replaced(graphml_pair, "</g:graph>", ""), {"line 10", "malformed XML"}));
  EXPECT_TRUE(refuses(replaced(graphml_pair, ">C<", ">&#xD800;<"), {"line 9", "Unicode"}));
  EXPECT_TRUE(refuses(std::string("<!DOCTYPE g [<!ENTITY a \"b\">]>") + graphml_pair, {"entities"}));
  EXPECT_TRUE(refuses("<graphml><graph><hyperedge/></graph></graphml>", {"hyperedge"}));
  EXPECT_TRUE(refuses("<svg/>", {"svg", "GraphML"}));
  EXPECT_TRUE(refuses(replaced(gml_pair, "id 1", "id 0"), {"line 5", "ambiguous"}));
  EXPECT_TRUE(refuses(replaced(gml_pair, "id 1", ""), {"line 4", "no id"}));
  EXPECT_TRUE(refuses(replaced(gml_pair, "\"C\" ]", "\"C\""), {"line 5", "\"]\""}));
  EXPECT_TRUE(refuses(replaced(gml_pair, "weight 2.5", "weight NAN"), {"line 5", "NAN"}));
}

TEST_F(ReadJson, LinesFindTheirSitesByNameOrPlace) {
  const std::string a = feature("Point", "[1, 2, 99]", R"("id": null, "Name": " a ")");
  const std::string b = feature("Point", "[3, 4]", R"("Name": "b")");
  const std::string text = collection(
      {feature("LineString", "[[9, 9], [8, 8]]", R"("from": "A", "to": "b", "cost": 1, "existing": true)"), a, b,
       feature("LineString", "[[3.000001, 4], [5, 5], [1, 2]]", R"("cost": "2")"),
       feature("MultiLineString", "[[[1, 2], [5, 5]], [[3, 4], [5, 5]]]", R"("cost": 3)"), feature("Polygon", "[]")});
  EXPECT_EQ(sites(text), "a(1 2) b(3 4)");
  EXPECT_EQ(links(text), "a-b:1* b-a:2 a-b:3");
  EXPECT_TRUE(problem(text).geographic);
  EXPECT_TRUE(warns(text, {"line 7", "1 feature"}));
  const std::string line = feature("LineString", "[[1, 2], [3, 4]]");
  EXPECT_TRUE(refuses(collection({a, line}), {"line 3", "no site lies at", "3 4"}));
  EXPECT_TRUE(refuses(collection({a, b, feature("Point", "[3, 4]"), line}), {"line 5", "ambiguous"}));
  EXPECT_TRUE(warns(collection({a, b, feature("Point", "[5, 5]"), feature("LineString", "[[1, 2], [3, 4], [5, 5]]")}),
                    {"passes \"b\""}));
}

TEST_F(ReadJson, LinesAloneMakeSitesAtTheirEnds) {
  EXPECT_EQ(sites(collection({feature("LineString", "[[1, 2], [3, 4]]"), feature("LineString", "[[3, 4], [5, 6]]")})),
            "1 2(1 2) 3 4(3 4) 5 6(5 6)");
  EXPECT_EQ(sites(collection({feature("LineString", "[[1, 2], [3, 4]]", R"("source": 7, "target": 8.0)")})),
            "7(1 2) 8(3 4)");
}

TEST_F(ReadJson, ProjectedCoordinatesAreNotDegrees) {
  const std::string text = collection({feature("Point", "[356000, 5645000]")});
  EXPECT_TRUE(refuses(text, {"line 2", "--metric euclidean"}));
  const Problem read = problem(R"({"crs": {"properties": {"name": "urn:ogc:def:crs:EPSG::25832"}},)" + text.substr(1));
  EXPECT_EQ(read.metric, Metric::euclidean);
}

TEST_F(ReadJson, ResultsAndNodeLinkData) {
  EXPECT_EQ(links(R"({"format": 1, "links": [{"source": "1", "target": "22", "cost": 46, "existing": false}]})"),
            "1-22:46");
  EXPECT_EQ(links(R"({"nodes": [{"id": 0}, {"id": 1}], "edges": [{"source": 0, "target": 1, "weight": 2}]})"), "0-1:2");
  EXPECT_EQ(sites(R"([{"name": "a", "lat": 1, "lng": 2}])"), "a(2 1)");
  EXPECT_TRUE(refuses(R"({"format": 2, "links": []})", {"newer"}));
  EXPECT_TRUE(refuses("{\"links\": [\n{\"source\": 1, \"target\": 2, \"cost\": NaN}]}", {"line 2", "NaN"}));
  EXPECT_TRUE(refuses("{\"links\": [\n{\"source\": 1, \"target\": 2, \"cost\": 1e999}]}", {"line 2", "1e999"}));
  EXPECT_TRUE(refuses("{\"links\": [\n{\"source\": 1, \"target\": 2},\n{\"source\": 1}]}", {"line 3", "no target"}));
  EXPECT_TRUE(refuses("{\"links\": [[1, 2]]}", {"not an object"}));
  EXPECT_TRUE(refuses("{}", {"features"}));
}

}  // namespace
}  // namespace kconnect::testing
