#include "io/read/geo/surface.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/distance.hpp"

namespace kconnect::reading {
namespace {

constexpr double least_metres_per_degree = 111'000;

// How much shorter a degree of longitude is there than at the equator.
double narrowing_at(double latitude) { return std::cos(std::min(std::abs(latitude), 90.0) * std::numbers::pi / 180); }

double within_half_turn(double degrees) { return std::abs(degrees) <= 180 ? degrees : std::remainder(degrees, 360.0); }

}  // namespace

double Surface::distance(const Point& a, const Point& b) const {
  return globe ? 1000 * kconnect::distance(Metric::great_circle, a, b) : kconnect::distance(Metric::euclidean, a, b);
}

double Surface::length(const Path& path) const {
  double sum = 0;
  for (std::size_t i = 1; i < path.size(); ++i) sum += distance(path[i - 1], path[i]);
  return sum;
}

Point Surface::step(const Point& from, const Point& to) const {
  return {globe ? within_half_turn(to.x - from.x) : to.x - from.x, to.y - from.y};
}

Point Surface::between(const Point& a, const Point& b, double t) const {
  if (t <= 0 || t >= 1) return t <= 0 ? a : b;
  const Point way = step(a, b);
  const double x = a.x + t * way.x;
  return {globe && std::abs(b.x - a.x) > 180 ? within_half_turn(x) : x, a.y + t * way.y};
}

double Surface::nearest_fraction(const Point& place, const Point& a, const Point& b) const {
  const double narrowing = globe ? narrowing_at(place.y) : 1;
  const auto dot = [&](const Point& u, const Point& v) { return u.x * v.x * narrowing * narrowing + u.y * v.y; };
  const Point way = step(a, b);
  return dot(way, way) > 0 ? std::clamp(dot(step(a, place), way) / dot(way, way), 0.0, 1.0) : 0;
}

Extent Surface::extent_of(const Point& a, const Point& b) const {
  const double start = globe ? within_half_turn(a.x) : a.x;
  const double end = globe ? b.x + 360 * std::round((start - b.x) / 360) : b.x;
  return {std::min(start, end), std::min(a.y, b.y), std::max(start, end), std::max(a.y, b.y)};
}

Extent Surface::extent_around(const Point& place, double radius) const {
  if (!globe) return {place.x - radius, place.y - radius, place.x + radius, place.y + radius};
  const double up = radius / least_metres_per_degree;
  const double across = std::min(up / narrowing_at(std::abs(place.y) + up), 180.0);
  const double x = within_half_turn(place.x);
  return {x - across, place.y - up, x + across, place.y + up};
}

}  // namespace kconnect::reading
