// What one file says, before the problem options decide what it means.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/read/text/context.hpp"

namespace kconnect::reading {

/// A site by name or, if the name is empty, by place.
struct End {
  std::string name;
  Point place = {};
  bool fork = false;  ///< The branches of one line meet there, so it needs no listed site.
};

constexpr double unknown_length = -1;

struct ListedLink {
  End source;
  End target;
  std::optional<double> cost = {};
  bool existing = false;
  int line = 0;
  int circuits = 1;                ///< How many links it stands for.
  std::vector<Point> route = {};   ///< From the source to the target, both included; empty if it is not drawn.
  double length = unknown_length;  ///< From a column beside the cost's.
  bool directed = false;
  bool left_out = false;  ///< By --where.
};

enum class Coordinates {
  unspecified,  ///< x and y: a plane, unless the user asks for great circles.
  degrees,
  pixels,
  plane,  ///< Of a map projection.
};

/// How a file's links find their sites.
enum class Naming {
  ids,    ///< It lists its sites, and a link gives an id.
  names,  ///< It lists its sites, and a link may give a label or another spelling.
  open,   ///< Whatever a link mentions is a site.
};

struct Network {
  std::string file;
  std::string format;  ///< For the summary.
  std::string title;

  std::vector<Site> sites;  ///< With what the file says of their needs, supplies, reliability and weights.
  std::vector<int> site_lines;
  std::vector<std::pair<std::string, int>> aliases;  ///< Other names that links may use for a site.
  std::vector<std::vector<std::string>> keys;  ///< A map's properties that could name its points, each for all sites.
  Naming naming = Naming::ids;
  bool has_weights = false;
  bool may_start_with_title = false;  ///< It lists bare names, of which the first may be a heading.
  Coordinates coordinates = Coordinates::unspecified;
  bool degrees_if_lengths_agree = false;  ///< The links' lengths may show that unspecified coordinates are degrees.
  std::string coordinate_columns;         ///< For the summary.
  std::string crs;                        ///< As the file spells it; empty if it names none.
  std::optional<int> k;                   ///< As Input::k.

  std::vector<ListedLink> links;
  bool complete = false;       ///< Every pair is a candidate, although some links are listed.
  bool only_listed = false;    ///< No pair is, even if no link is listed.
  bool repeats_meant = false;  ///< Links with the same ends are parallel links beyond doubt.
  bool zeros_meant = false;    ///< A link between two places may have length 0, as a pump has.
  std::string cost_origin;     ///< What the links' own costs are, for the summary.
  std::string unit;
  bool cost_is_length = false;

  std::optional<Metric> metric;  ///< The file's own.
  std::string metric_name;
  std::vector<double> matrix;  ///< As Problem::matrix.

  // What --where leaves out is marked by the reader, and set aside by remove_left_out().
  std::vector<std::size_t> unwanted_sites;
  std::vector<Site> sites_left_out;
  std::vector<std::string> aliases_left_out;
  std::size_t links_left_out = 0;

  // Of the main file, once its coordinates are settled.
  bool within_globe = false;   ///< All of them could be degrees.
  double unit_in_metres = 0;   ///< Of a plane; 0 if that is not known.
  std::optional<double> snap;  ///< What --snap says: in metres on the globe, else in the plane's unit.

  bool from_objects = false;  ///< It is a program's graph, array or list, and was never text.

  Network(const Text& text, std::string_view format_name) : file(text.file), format(format_name) {}

  void add_site(Site site, int line) {
    sites.push_back(std::move(site));
    site_lines.push_back(line);
  }
};

/// Whether the point can be a longitude and a latitude. Longitudes may run from 0 to 360.
constexpr bool fits_globe(const Point& point) {
  return point.x >= -180 && point.x <= 360 && point.y >= -90 && point.y <= 90;
}

/// Where Problem::matrix keeps the cost of sites u ≠ v.
constexpr std::size_t matrix_slot(std::size_t u, std::size_t v) {
  return u > v ? u * (u - 1) / 2 + v : v * (v - 1) / 2 + u;
}

}  // namespace kconnect::reading
