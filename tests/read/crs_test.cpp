#include "io/read/geo/crs.hpp"

#include "kconnect/write.hpp"
#include "model/distance.hpp"
#include "read/maps.hpp"

namespace kconnect::testing {
namespace {

using reading::Crs;
using reading::understand_crs;
using Spellings = std::vector<std::string>;
using ReadCrs = MapReading;

const std::string esri_degrees =
    R"(GEOGCS["GCS_NZGD_2000",DATUM["D_NZGD_2000",SPHEROID["GRS_1980",6378137.0,298.257222101]],)"
    R"(PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]])";

std::string esri_projection(const std::string& title, const std::string& method, const std::string& unit) {
  return "PROJCS[\"" + title + "\"," + esri_degrees + ",PROJECTION[\"" + method + "\"],UNIT[" + unit + "]]";
}

TEST(CrsSpellings, OfLongitudeAndLatitude) {
  for (const char* spelling :
       {"EPSG:4326", "epsg:4326", " EPSG 4326 ", "4326", "urn:ogc:def:crs:EPSG::4326",
        "urn:x-ogc:def:crs:EPSG:6.6:4326", "http://www.opengis.net/def/crs/EPSG/0/4326",
        "http://www.opengis.net/gml/srs/epsg.xml#4326", "urn:ogc:def:crs:OGC:1.3:CRS84",
        "http://www.opengis.net/def/crs/OGC/1.3/CRS84", "OGC:CRS84", "CRS:84", "WGS 84", "+init=epsg:4326 +no_defs",
        "{'init': 'epsg:4326'}", "SRID=4326", "EPSG:4326+5773", "+proj=longlat +ellps=WGS84 +datum=WGS84 +no_defs",
        R"(GEOGCRS["x",DATUM["y",ID["EPSG",6326]],CS[ellipsoidal,2],ID["EPSG",4326]])"}) {
    EXPECT_EQ(understand_crs(spelling).name, "EPSG:4326") << spelling;
  }
  for (const std::string& spelling : Spellings{"EPSG:4167", "EPSG:4617", "EPSG:6318", "EPSG:9057", "EPSG:9518", "NAD83",
                                               "+proj=latlong +ellps=GRS80", esri_degrees}) {
    EXPECT_EQ(understand_crs(spelling).kind, Crs::Kind::degrees) << spelling;
  }
}

TEST(CrsSpellings, OfPlanesWithTheirUnit) {
  for (const std::string& spelling : Spellings{"EPSG:25832", "EPSG:4647", "EPSG:27700", "WGS 84 / UTM zone 33S",
                                               "+proj=utm +zone=10 +ellps=WGS84 +units=m +no_defs +type=crs",
                                               esri_projection("NZTM", "Transverse_Mercator", "\"Meter\",1.0")}) {
    EXPECT_EQ(understand_crs(spelling).kind, Crs::Kind::plane) << spelling;
    EXPECT_EQ(understand_crs(spelling).metres, 1) << spelling;
  }
  EXPECT_NEAR(understand_crs("EPSG:2263").metres, 0.3048, 1e-5);
  EXPECT_NEAR(understand_crs(esri_projection("x", "Lambert", "\"Foot_US\",0.3048006096")).metres, 0.3048, 1e-5);
}

TEST(CrsSpellings, OfMapsOfTheWorld) {
  for (const std::string& spelling : Spellings{
           "EPSG:3857", "EPSG:900913", "ESRI:102100", "EPSG:102113", "WGS 84 / Pseudo-Mercator",
           "+proj=merc +a=6378137 +b=6378137 +lat_ts=0.0 +lon_0=0.0 +units=m +nadgrids=@null",
           esri_projection("WGS_1984_Web_Mercator_Auxiliary_Sphere", "Mercator_Auxiliary_Sphere", "\"Meter\",1")}) {
    EXPECT_EQ(understand_crs(spelling).kind, Crs::Kind::web_mercator) << spelling;
  }
  for (const std::string& spelling : Spellings{"EPSG:3395", "EPSG:4087", "EPSG:4807", "ESRI:54009", "+proj=robin",
                                               esri_projection("World", "Mollweide", "\"Meter\",1")}) {
    EXPECT_EQ(understand_crs(spelling).kind, Crs::Kind::distorted) << spelling;
  }
}

TEST_F(ReadCrs, LengthsAreThoseOnTheGround) {
  for (const auto& [name, length] :
       {std::pair("crs_url.geojson", 55.597), {"crs_mercator.geojson", 55.597}, {"crs_new_zealand.geojson", 83.920}}) {
    options.read_as = "";
    const Input read = known_case(name);
    EXPECT_NEAR(metric_cost(read.problem, 0, 1), length, 1e-3) << name;
    EXPECT_EQ(read.problem.unit, "km") << name;
    EXPECT_TRUE(read.warnings.empty()) << name;
    EXPECT_TRUE(mentions(read.old_reading, {"--read-as 0.1"})) << name;
    options.read_as = "0.1";
    EXPECT_EQ(known_case(name).problem.metric, Metric::euclidean) << name;
  }
  options = {};
  options.metric = "euclidean";
  const Problem raw = known_case("crs_mercator.geojson").problem;
  EXPECT_EQ(metric_cost(raw, 0, 1), 111319.49);
  EXPECT_EQ(raw.crs, "EPSG:3857");
}

TEST_F(ReadCrs, TheOptionIsForFilesThatDoNotSay) {
  options.crs = "EPSG:4326";
  EXPECT_TRUE(problem("name,x,y\na,8,47\n").geographic);
  EXPECT_TRUE(warns(in_metres({point("a", "[8, 47]")}), {"--crs is not used", "EPSG:25832"}));
  options.crs = "2263";
  EXPECT_EQ(problem(collection({point("a", "[1000000, 200000]")})).unit, "ft");
  options.crs = "Mars";
  EXPECT_TRUE(refuses("name,x,y\na,8,47\n", {"--crs \"Mars\" is not known"}));
  options.crs = "";
  EXPECT_TRUE(warns(collection({point("a", "[8, 47]")}, R"({"properties": {"name": "Mars"}})"), {"Mars", "--crs"}));
}

TEST_F(ReadCrs, OtherFilesTakeTheSystemOfTheFirst) {
  options.existing = {file(collection({line("[[0, 8399737.89], [111319.49, 8399737.89]]")}, "3857"), "built")};
  EXPECT_NEAR(total_cost(problem("name,lon,lat\na,0,60\nb,1,60\n")), 55.597, 1e-3);
  options = {};
  options.serve = file("name,x,y\nschool,500000,5200000\n", "served");
  EXPECT_TRUE(refuses("name,lon,lat\na,0,60\nb,1,60\n", {"served", "--crs"}));
}

TEST_F(ReadCrs, OutputSaysItsSystemAndKeepsRoutes) {
  const Problem streets = problem(in_metres({line("[[500000, 5200000], [500030, 5200000], [500030, 5200040]]")}));
  for (const char* format : {"json", "geojson", "graphml"}) {
    EXPECT_EQ(problem(render(streets, check(streets), format)).crs, "EPSG:25832") << format;
  }
  const std::string map = render(streets, check(streets), "geojson");
  EXPECT_TRUE(mentions(map, {"urn:ogc:def:crs:EPSG::25832", "[[500000,5200000],[500030,5200000],[500030,5200040]]"}));
  EXPECT_TRUE(mentions(render(streets, check(streets), "svg"), {"M277.5 400L502.5 400L502.5 100"}));
  EXPECT_EQ(known_case("crs_mercator.geojson").problem.crs, "EPSG:4326");
}

}  // namespace
}  // namespace kconnect::testing
