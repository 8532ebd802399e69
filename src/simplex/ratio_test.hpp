// The long-step ratio test. Along the dual step the objective rises at a slope that falls at each breakpoint, where a
// variable must go to its other bound. The step ends where the slope would turn. Breakpoints that tie within the
// tolerance form a group (Harris), whose largest pivot is the one to take.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>

#include "simplex/sparse.hpp"

namespace kconnect::simplex {

struct Breakpoint {
  int variable;
  float range;   ///< Between its bounds.
  double pivot;  ///< Its size.
  double room;   ///< The size of its reduced cost, which changes sign at a step of room / pivot.
};

struct LongStep {
  std::size_t flips;  ///< The first breakpoints are passed.
  int entering;
};

/// Reorders the breakpoints. Nothing if the slope stays above `flat` beyond them all.
inline std::optional<LongStep> ratio_test(Buffer<Breakpoint>& breakpoints, double slope, double flat,
                                          double tolerance) {
  // A step ends early rather than on a pivot this much smaller than one that it has passed.
  constexpr double much_smaller = 0.01;
  std::optional<LongStep> step;
  double largest_pivot = 0;
  for (auto* begin = breakpoints.begin(); begin != breakpoints.end();) {
    double limit = std::numeric_limits<double>::infinity();
    for (const auto* point = begin; point != breakpoints.end(); ++point) {
      if (point->room + tolerance < limit * point->pivot)
        limit = (std::max(point->room, 0.0) + tolerance) / point->pivot;
    }
    auto* const end = std::partition(begin, breakpoints.end(),
                                     [&](const Breakpoint& point) { return point.room <= limit * point.pivot; });
    if (end == begin) return step;  // Only values that are not numbers are left.
    const Breakpoint& best = *std::ranges::max_element(begin, end, {}, &Breakpoint::pivot);
    largest_pivot = std::max(largest_pivot, best.pivot);
    if (best.pivot >= much_smaller * largest_pivot)
      step = {static_cast<std::size_t>(begin - breakpoints.begin()), best.variable};
    for (; begin != end; ++begin) slope -= begin->pivot * begin->range;
    if (slope <= flat) return step;
  }
  return std::nullopt;
}

}  // namespace kconnect::simplex
