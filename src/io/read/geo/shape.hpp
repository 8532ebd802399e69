// A feature's geometry, whichever format it came in. Heights and measures are left out.
#pragma once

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

}  // namespace kconnect::reading
