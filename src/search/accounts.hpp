// From the search's costs, which are those of the links that are a choice, to the user's: settled, forced and negative
// links added, bounds rounded down, and the gap that still counts as optimal.
#pragma once

#include <algorithm>
#include <cmath>

#include "model/instance.hpp"
#include "model/tolerance.hpp"

namespace kconnect {

class Accounts {
 public:
  /// Every design pays `unavoidable`, for links that the search holds all the same.
  explicit Accounts(const Instance& instance, double unavoidable = 0)
      : integer_costs_(instance.integer_costs()),
        unavoidable_(unavoidable),
        forced_(cost_of(instance.forced()) + instance.settled()),
        negative_(instance.offset()) {}

  [[nodiscard]] double total_cost(double chosen) const { return chosen + forced_ + negative_; }

  [[nodiscard]] double total_bound(double chosen) const {
    return total_cost(chosen) - (exact(magnitude(chosen)) ? 0 : tolerance::bound_rounding * magnitude(chosen));
  }

  /// Whether the search's own sums are whole numbers without rounding.
  [[nodiscard]] bool exact(double chosen) const { return integer_costs_ && chosen < tolerance::exact_integers_end; }

  /// How far below `chosen` the search's bound may lie for that design to be optimal, with `share` of the tolerance.
  [[nodiscard]] double optimal_gap(double chosen, double share = 1) const {
    if (exact(chosen)) return 0;
    const double relative = share * tolerance::optimal_gap;
    const double rounding = 2 * tolerance::bound_rounding * magnitude(chosen);
    const double of_total =
        std::max(relative * std::abs(total_cost(chosen)), tolerance::cancelled_gap * magnitude(chosen));
    // The search's own sums round too.
    const double finest = std::max(2 * tolerance::bound_rounding, share * tolerance::cancelled_gap) * chosen;
    return std::min(std::max(relative * (chosen - unavoidable_), finest), of_total - rounding);
  }

 private:
  [[nodiscard]] double magnitude(double chosen) const { return chosen + forced_ - negative_; }

  bool integer_costs_;
  double unavoidable_;
  double forced_;
  double negative_;
};

}  // namespace kconnect
