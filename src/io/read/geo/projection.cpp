#include "io/read/geo/projection.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "io/read/text/text.hpp"
#include "kconnect/error.hpp"

namespace kconnect::reading {
namespace {

constexpr double mercator_radius = 6378137;
constexpr double degrees_per_radian = 180 / std::numbers::pi;

Point from_web_mercator(const Point& point) {
  return {point.x / mercator_radius * degrees_per_radian,
          std::atan(std::sinh(point.y / mercator_radius)) * degrees_per_radian};
}

// GDAL takes any other text of this form for the name of a file.
bool is_known_authority(std::string_view name) {
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c); };
  return name.size() > 5 && is_among(name.substr(0, 5), "EPSG: ESRI: IGNF:") &&
         std::all_of(name.begin() + 5, name.end(), is_plain);
}

void convert_by_proj(const std::vector<Point*>& points, const Crs& from, const Crs& to, std::string_view file) {
  const std::string route = fmt::format("from {} to {}", from.title(), to.title());
  const GdalSession gdal(file, "converting coordinates " + route);
  const Gdal::Owned transformation(
      gdal->new_transformation(gdal_system(gdal, from.name).get(), gdal_system(gdal, to.name).get()),
      gdal->free_transformation);
  gdal.require(transformation != nullptr, "coordinates cannot be converted " + route);
  for (Point* point : points) {
    const Point given = *point;
    if (gdal->transform(transformation.get(), 1, &point->x, &point->y, nullptr) != 0) continue;
    fail(file, 0, fmt::format("the point {} {} cannot be converted {}", given.x, given.y, route));
  }
}

}  // namespace

bool names_other_files(std::string_view definition) {
  std::string text = lower(definition);
  constexpr std::string_view no_grid = "nadgrids=@null ";
  for (std::size_t at = 0; (at = text.find(no_grid, at)) != std::string::npos;) text.replace(at, no_grid.size(), " ");
  std::erase_if(text, is_blank);
  constexpr std::array marks{"grids", "init=", "file", "model=", "pipeline"};
  return std::ranges::any_of(marks, [&](const char* mark) { return text.find(mark) != std::string::npos; });
}

Gdal::Owned gdal_system(const GdalSession& gdal, const std::string& name) {
  constexpr int easting_first = 0;
  const std::string subject = "the coordinate system " + Crs{Crs::Kind::unknown, name}.title();
  gdal.require(!names_other_files(name), subject + " refers to another file, which is not opened; give its EPSG code");
  Gdal::Owned system(gdal->new_system(nullptr), gdal->free_system);
  std::string copy = name;
  char* wkt = copy.data();
  const int error = is_known_authority(name) ? gdal->system_from_code(system.get(), name.c_str())
                    : is_crs_wkt(name)       ? gdal->system_from_wkt(system.get(), &wkt)
                                             : gdal->system_from_proj(system.get(), name.c_str());
  gdal.require(error == 0, subject + " is not known to PROJ");
  gdal->set_axis_order(system.get(), easting_first);
  return system;
}

std::string wkt_of_system(const GdalSession& gdal, Gdal::Handle system) {
  if (system == nullptr) return "";
  char* wkt = nullptr;
  gdal->system_to_wkt(system, &wkt, std::array<Gdal::Name, 2>{"FORMAT=WKT2_2018", nullptr}.data());
  const Gdal::Owned owner(wkt, gdal->free);
  return wkt == nullptr ? "" : wkt;
}

Crs look_up_crs(std::string_view spelling) {
  Crs crs = understand_crs(spelling);
  if (crs.kind != Crs::Kind::unknown || !is_known_authority(crs.name) || Gdal::find() == nullptr) return crs;
  try {
    const GdalSession gdal("", "");
    const Crs defined = understand_crs(wkt_of_system(gdal, gdal_system(gdal, crs.name).get()));
    return {defined.kind, crs.name, defined.metres};
  } catch (const InputError&) {
    return crs;
  }
}

void convert_points(const std::vector<Point*>& points, const Crs& from, const Crs& to, std::string_view file) {
  const bool to_degrees = to.kind == Crs::Kind::degrees;
  if (points.empty() || from.name == to.name || (to_degrees && from.kind == Crs::Kind::degrees)) return;
  if (!to_degrees || from.kind != Crs::Kind::web_mercator) return convert_by_proj(points, from, to, file);
  for (Point* point : points) *point = from_web_mercator(*point);
}

}  // namespace kconnect::reading
