#include <utility>

#include "io/read/geo/crs.hpp"
#include "io/write/formats.hpp"
#include "io/write/json_text.hpp"

namespace kconnect::writing {
namespace {

Json geojson_position(const Point& point) {
  Json position = Json::array({json_number(point.x), json_number(point.y)});
  if (point.z != 0) position.push_back(json_number(point.z));
  return position;
}

Json geojson_feature(Json properties, Json geometry) {
  return {{"type", "Feature"}, {"properties", std::move(properties)}, {"geometry", std::move(geometry)}};
}

Json point_geometry(const Site& site) {
  if (!site.position) return nullptr;
  return {{"type", "Point"}, {"coordinates", geojson_position(*site.position)}};
}

Json line_geometry(const std::vector<Point>& line) {
  if (line.empty()) return nullptr;
  Json positions = Json::array();
  for (const Point& point : line) positions.push_back(geojson_position(point));
  return {{"type", "LineString"}, {"coordinates", std::move(positions)}};
}

// RFC 7946 knows only WGS 84. This is how the 2008 specification, which programs still follow, names another system or
// says that it is unknown.
Json geojson_crs(const std::string& crs) {
  if (crs.empty()) return nullptr;
  const std::string name = crs.starts_with("EPSG:") ? "urn:ogc:def:crs:EPSG::" + crs.substr(5) : crs;
  return {{"type", "name"}, {"properties", {{"name", name}}}};
}

}  // namespace

std::string to_geojson(const Document& document) {
  Json collection{{"type", "FeatureCollection"}};
  if (!document.title.empty()) collection["name"] = document.title;
  if (!document.unit.empty()) collection["unit"] = document.unit;
  const bool usual = document.geographic && (document.crs.empty() || document.crs == reading::wgs84);
  if (!usual) collection["crs"] = geojson_crs(document.crs);
  Json features = Json::array();
  for (const Site& site : document.sites) features.push_back(geojson_feature(json_site(site), point_geometry(site)));
  for (const Link& link : document.links) {
    features.push_back(geojson_feature(map_link(document, link), line_geometry(document.line(link))));
  }
  collection["features"] = std::move(features);
  return json_lines(collection);
}

}  // namespace kconnect::writing
