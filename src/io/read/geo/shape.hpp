// A feature's geometry, whichever format it came in. Heights and measures are left out.
#pragma once

#include <string_view>
#include <vector>

#include "io/read/geo/surface.hpp"

namespace kconnect::reading {

struct Shape {
  std::vector<Point> points = {};
  std::vector<Path> lines = {};  ///< Each has at least two vertices.
  bool area = false;             ///< It is, or holds, something that is neither a point nor a line.
  Path outline = {};             ///< The first ring of a polygon, for a building that is to be served.

  [[nodiscard]] bool empty() const { return points.empty() && lines.empty() && !area; }
};

/// Whether the text starts as well-known text does, such as "POINT (" or "SRID=4326;LINESTRING Z(".
bool is_wkt(std::string_view text);

/// Reads well-known text (OGC Simple Features). An empty text is an empty shape. Throws InputError.
Shape parse_wkt(std::string_view text, std::string_view file, int line);

/// The "SRID=4326" with which PostGIS opens it; empty if there is none.
std::string_view wkt_system(std::string_view text);

}  // namespace kconnect::reading
