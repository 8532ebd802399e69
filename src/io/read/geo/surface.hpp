// Measuring on the globe or on a plane. Between two vertices a line runs straight in its coordinates, as in RFC 7946,
// and on the globe it takes the short way round.
#pragma once

#include <cmath>
#include <vector>

#include "kconnect/problem.hpp"

namespace kconnect::reading {

using Path = std::vector<Point>;

/// Ends this close in both coordinates are one place: in degrees, about a metre.
constexpr double place_tolerance = 1e-5;

constexpr bool is_same_place(const Point& a, const Point& b) { return a.x == b.x && a.y == b.y; }

/// Whether it has more than two decimals, as surveyed degrees have and drawn coordinates rarely do.
inline bool is_precise(const Point& place) { return std::abs(place.y * 100 - std::round(place.y * 100)) > 1e-6; }

struct Extent {
  double west = 0;
  double south = 0;
  double east = 0;
  double north = 0;
};

/// Lengths are in metres on the globe, and in the coordinates' own unit on a plane.
struct Surface {
  bool globe = false;

  [[nodiscard]] double distance(const Point& a, const Point& b) const;
  [[nodiscard]] double length(const Path& path) const;
  /// The difference of the coordinates.
  [[nodiscard]] Point step(const Point& from, const Point& to) const;
  /// The point a fraction `t` of the way; exactly `a` for 0 and `b` for 1.
  [[nodiscard]] Point between(const Point& a, const Point& b, double t) const;
  /// The fraction of the way from `a` to `b` at which `place` is nearest.
  [[nodiscard]] double nearest_fraction(const Point& place, const Point& a, const Point& b) const;

  /// On the globe these may reach beyond ±180°.
  [[nodiscard]] Extent extent_of(const Point& a, const Point& b) const;
  [[nodiscard]] Extent extent_around(const Point& place, double radius) const;
};

}  // namespace kconnect::reading
