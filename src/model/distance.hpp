// Costs on demand, so that geometric input needs no n² table. The TSPLIB formulas follow Reinelt's TSPLIB 95.
#pragma once

#include <array>
#include <limits>

#include "kconnect/problem.hpp"

namespace kconnect {

[[nodiscard]] constexpr bool needs_coordinates(Metric metric) {
  return metric != Metric::matrix && metric != Metric::unit;
}

/// For a metric that needs coordinates.
double distance(Metric metric, const Point& a, const Point& b);

/// What the problem's metric charges for sites u ≠ v; +infinity where it cannot price them.
double metric_cost(const Problem& problem, int u, int v);

/// The metric that measures a pair for Problem::max_length.
[[nodiscard]] inline Metric ruler_of(const Problem& problem) {
  const bool limited = problem.metric == Metric::unit && problem.max_length < std::numeric_limits<double>::infinity();
  return limited ? problem.length_metric.value_or(Metric::unit) : problem.metric;
}

/// Whether Problem::max_length allows the pair u ≠ v, which costs `cost`. It allows none that it cannot measure.
bool within_reach(const Problem& problem, int u, int v, double cost);

/// A place in 3-space for k-d trees: two points that cost at most c are at most reach(metric, c) apart there.
std::array<double, 3> embed(Metric metric, const Point& point);
double reach(Metric metric, double cost);
/// A radius there that holds every pair of at most this cost that max_length allows; negative if there is none.
double radius_for(const Problem& problem, double cost);

}  // namespace kconnect
