#include "model/distance.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numbers>

#include "kconnect/error.hpp"

namespace kconnect {
namespace {

constexpr double earth_radius = 6371.0088;
constexpr double tsplib_earth_radius = 6378.388;

double radians(double degrees) { return degrees * std::numbers::pi / 180; }

// TSPLIB truncates the degrees, reads the fraction as minutes, and has its own value of π.
double geo_radians(double value) {
  constexpr double tsplib_pi = 3.141592;  // NOLINT(modernize-use-std-numbers)
  const double degrees = std::trunc(value);
  return tsplib_pi * (degrees + 5.0 * (value - degrees) / 3.0) / 180.0;
}

double geo_distance(const Point& a, const Point& b) {
  const double q1 = std::cos(geo_radians(a.y) - geo_radians(b.y));
  const double q2 = std::cos(geo_radians(a.x) - geo_radians(b.x));
  const double q3 = std::cos(geo_radians(a.x) + geo_radians(b.x));
  const double cosine = std::clamp(0.5 * ((1 + q1) * q2 - (1 - q1) * q3), -1.0, 1.0);
  return std::trunc(tsplib_earth_radius * std::acos(cosine) + 1.0);
}

// The haversine form keeps its precision on short links.
double great_circle_distance(const Point& a, const Point& b) {
  const double north = std::sin(radians(b.y - a.y) / 2);
  const double east = std::sin(radians(b.x - a.x) / 2);
  const double haversine = north * north + std::cos(radians(a.y)) * std::cos(radians(b.y)) * east * east;
  return 2 * earth_radius * std::asin(std::sqrt(std::clamp(haversine, 0.0, 1.0)));
}

double nearest_integer(double value) { return std::floor(value + 0.5); }

std::array<double, 3> on_sphere(double radius, double latitude, double longitude) {
  const double ring = radius * std::cos(latitude);
  return {ring * std::cos(longitude), ring * std::sin(longitude), radius * std::sin(latitude)};
}

double measure(const Problem& problem, Metric metric, int u, int v) {
  const auto low = static_cast<std::size_t>(std::min(u, v));
  const auto high = static_cast<std::size_t>(std::max(u, v));
  if (metric == Metric::unit) return 1;
  if (metric == Metric::matrix) return problem.matrix[high * (high - 1) / 2 + low];
  const auto& a = problem.sites[low].position;
  const auto& b = problem.sites[high].position;
  return a && b ? distance(metric, *a, *b) : std::numeric_limits<double>::infinity();
}

}  // namespace

double distance(Metric metric, const Point& a, const Point& b) {
  const double dx = std::abs(a.x - b.x);
  const double dy = std::abs(a.y - b.y);
  const double dz = std::abs(a.z - b.z);
  const double squared = dx * dx + dy * dy + dz * dz;
  switch (metric) {
    case Metric::euclidean:
      return std::sqrt(squared);
    case Metric::rounded:
      return nearest_integer(std::sqrt(squared));
    case Metric::ceiling:
      return std::ceil(std::sqrt(squared));
    case Metric::manhattan:
      return nearest_integer(dx + dy + dz);
    case Metric::maximum:
      return nearest_integer(std::max({dx, dy, dz}));
    case Metric::att:
      return std::ceil(std::sqrt(squared / 10.0));
    case Metric::geo:
      return geo_distance(a, b);
    case Metric::great_circle:
      return great_circle_distance(a, b);
    case Metric::matrix:
    case Metric::unit:
      break;
  }
  throw InternalError("this metric has no coordinates");
}

double metric_cost(const Problem& problem, int u, int v) { return measure(problem, problem.metric, u, v); }

bool within_reach(const Problem& problem, int u, int v, double cost) {
  const Metric ruler = ruler_of(problem);
  return (ruler == problem.metric ? cost : measure(problem, ruler, u, v)) <= problem.max_length;
}

std::array<double, 3> embed(Metric metric, const Point& point) {
  if (metric == Metric::great_circle) return on_sphere(earth_radius, radians(point.y), radians(point.x));
  if (metric == Metric::geo) return on_sphere(tsplib_earth_radius, geo_radians(point.x), geo_radians(point.y));
  return {point.x, point.y, point.z};
}

double reach(Metric metric, double cost) {
  constexpr double margin = 1 + 1e-9;  // For rounding in both distances.
  switch (metric) {
    case Metric::rounded:
    case Metric::manhattan:
      return (cost + 0.5) * margin;
    case Metric::maximum:
      return (cost + 0.5) * std::numbers::sqrt3 * margin;
    case Metric::att:
      return cost * std::sqrt(10.0) * margin;
    case Metric::geo:  // A chord is shorter than its arc, which acos gives only to about 1e-8 radians.
      return cost * margin + 1e-3;
    case Metric::great_circle:
      return cost * margin + 1e-9;
    default:
      return cost * margin;
  }
}

double radius_for(const Problem& problem, double cost) {
  const bool unit = problem.metric == Metric::unit;
  if (cost < (unit ? 1 : 0) || problem.max_length < 0) return -1;
  return reach(ruler_of(problem), unit ? problem.max_length : std::min(cost, problem.max_length));
}

}  // namespace kconnect
