// How long the cutting-plane loop goes on, and how often it prices and tidies. The values come from a regression of
// solve times on randomly varied settings, over TSPLIB files of 48 to 535 sites at k = 2 to 5.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace kconnect {

struct Pace {
  int rounds_per_pricing;
  int row_age;     ///< Rounds that a slack row stays in the LP.
  int column_age;  ///< Rounds that an unused column stays.
  std::size_t window;
  double least_gain;  ///< The share of the gap that `window` rounds must close.
  std::size_t most_rounds;

  /// Tailing off, given the LP's objective in each round so far. The larger k is, the less a branch on one link gains.
  [[nodiscard]] bool stalled(const std::vector<double>& objectives, double cutoff, int k) const {
    if (objectives.size() <= window) return false;
    const double now = objectives.back();
    const double gain = now - *std::min_element(objectives.rbegin(), objectives.rbegin() + 1 + window);
    const double gap = std::min(cutoff - now, 0.01 * now);  // A gap above 1% is the design's fault.
    return objectives.size() > most_rounds || gain <= least_gain * gap * std::min(1.0, 5.0 / k);
  }
};

inline constexpr Pace root_pace{3, 2, 20, 8, 0.12, 1000};
inline constexpr Pace tree_pace{5, 1, 30, 2, 0.08, 30};

/// Among relays the bound rises slowly but far, and a branch gains little.
inline constexpr Pace root_pace_with_needs{1, 3, 20, 25, 0.03, 5000};
inline constexpr Pace tree_pace_with_needs{3, 3, 30, 4, 0.05, 60};

}  // namespace kconnect
