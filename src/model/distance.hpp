// Costs on demand, so that geometric input needs no n² table. The TSPLIB formulas follow Reinelt's TSPLIB 95.
#pragma once

#include <array>

#include "kconnect/problem.hpp"

namespace kconnect {

[[nodiscard]] constexpr bool needs_coordinates(Metric metric) {
  return metric != Metric::matrix && metric != Metric::unit;
}

/// For a metric that needs coordinates.
double distance(Metric metric, const Point& a, const Point& b);

/// What the problem's metric charges for sites u ≠ v; +infinity where it cannot price them.
double metric_cost(const Problem& problem, int u, int v);

/// A place in 3-space for k-d trees: two points that cost at most c are at most reach(metric, c) apart there.
std::array<double, 3> embed(Metric metric, const Point& point);
double reach(Metric metric, double cost);

}  // namespace kconnect
