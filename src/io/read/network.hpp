// What one file says, before the problem options decide what it means.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/read/text.hpp"
#include "kconnect/read.hpp"

namespace kconnect::reading {

/// Shared by all the files of one problem.
struct Context {
  const ReadOptions& options;
  std::vector<std::string> warnings = {};
  std::set<const std::string*> columns_found = {};  ///< The column options that some file has satisfied.
  /// Where a reading differs from release 0.1's, the options that give the old one, such as "--line-length straight".
  std::set<std::string> old_reading = {};

  void warn(std::string_view file, int line, std::string_view cause) { warnings.push_back(located(file, line, cause)); }
  /// To be asked where a correction changes the problem and has no option of its own: whether to make it.
  bool corrects() {
    if (!options.read_as.empty()) return false;
    old_reading.insert("--read-as 0.1");
    return true;
  }
};

/// A site by name or, if the name is empty, by place.
struct End {
  std::string name;
  Point place = {};
};

struct ListedLink {
  End source;
  End target;
  std::optional<double> cost = {};
  bool existing = false;
  int line = 0;
  int circuits = 1;               ///< How many links it stands for.
  std::vector<Point> route = {};  ///< From the source to the target, both included; empty if it is not drawn.
};

enum class Coordinates {
  unspecified,  ///< x and y: a plane, unless the user asks for great circles.
  degrees,
  pixels,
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
  Naming naming = Naming::ids;
  Coordinates coordinates = Coordinates::unspecified;
  std::string coordinate_columns;  ///< For the summary.
  std::string crs;                 ///< As the file spells it; empty if it names none.
  std::optional<int> k;            ///< As Input::k.

  std::vector<ListedLink> links;
  bool complete = false;    ///< Every pair is a candidate, although some links are listed.
  std::string cost_origin;  ///< What the links' own costs are, for the summary.
  std::string unit;
  bool cost_is_length = false;

  std::optional<Metric> metric;  ///< The file's own.
  std::string metric_name;
  std::vector<double> matrix;  ///< As Problem::matrix.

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

/// For formats that list arcs: each pair of opposite arcs becomes one link, at the higher of their costs.
void merge_opposite_links(Network& network, Context& context);

/// For formats where both directions mean two parallel links: warns if the whole file looks like a list of arcs.
void warn_if_all_mirrored(const Network& network, Context& context);

}  // namespace kconnect::reading
