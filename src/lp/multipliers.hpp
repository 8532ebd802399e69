// Dual values, rounded to integers on a binary grid. Any such values give a true bound, and since every coefficient is
// an integer too, that bound can be computed exactly. docs/certificates.md states the formula.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "inequalities/inequality.hpp"

namespace kconnect {

__extension__ using Wide = __int128;

/// A row, or one side of a branch on a set: sign · a·x ≥ sign · rhs.
struct Constraint {
  Row row;
  int rhs = 0;
  int sign = 1;
  int depth = -1;  ///< Of the branch; -1 for a row that holds everywhere.
};

struct Multipliers {
  struct Term {
    Constraint constraint;
    std::int64_t value;  ///< At least 0.
  };

  int exponent = 0;  ///< The grid's unit is 2^exponent.
  std::vector<std::int64_t> degrees;
  std::vector<Term> terms;
  double bound = 0;  ///< What they proved when they were found; only used to decide whether to apply them again.
};

class Grid {
 public:
  explicit Grid(int exponent) : exponent_(exponent), per_unit_(std::ldexp(1.0, -exponent)) {}

  /// Rounds a cost down. A huge one is lowered further, which keeps every bound true.
  [[nodiscard]] Wide below(double cost) const {
    const double units = cost * per_unit_;
    return units < 0x1p62 ? static_cast<std::int64_t>(units) : static_cast<Wide>(std::min(units, 0x1p100));
  }
  /// Rounds up; the result is out of any bound's reach if the cost is too large for the grid.
  [[nodiscard]] Wide above(double cost) const {
    return static_cast<Wide>(std::ceil(std::min(cost * per_unit_, 0x1p126)));
  }
  /// The nearest double that is not larger.
  [[nodiscard]] double to_cost(Wide units) const {
    auto rounded = static_cast<double>(units);
    if (static_cast<Wide>(rounded) > units) rounded = std::nextafter(rounded, -INFINITY);
    return rounded / per_unit_;
  }
  /// The next whole cost.
  [[nodiscard]] Wide round_up(Wide units) const {
    if (exponent_ >= 0 || exponent_ < -100) return units;
    const Wide one = Wide{1} << -exponent_;
    return (units + one - 1) & -one;
  }

 private:
  int exponent_;
  double per_unit_;
};

/// The best design's cost, without the negative links: only cheaper designs are of interest.
struct Cutoff {
  double cost = 0;
  bool integer = false;  ///< Every design costs an integer that a double holds exactly.
  double tolerance = 0;

  [[nodiscard]] bool closes(double bound) const { return bound >= cost - tolerance; }
  /// The LP objective beyond which the exact bound should close. With whole costs that is just above the next lower
  /// one, or farther above it where large costs make the LP less precise.
  [[nodiscard]] double closing_objective() const {
    return integer ? cost - std::max(0.1, 0.999 - 1e-12 * cost) : cost - tolerance / 2;
  }
  /// The least bound that rules out every cheaper design, with no tolerance.
  [[nodiscard]] Wide on(const Grid& grid) const {
    const Wide whole = grid.above(cost);
    return integer && cost >= 1 ? std::min(whole, grid.above(cost - 1) + 1) : whole;
  }
};

/// As coarse as loses nothing that matters, which keeps certificates short; and no multiplier exceeds 2^58 units.
inline int grid_exponent(double largest_multiplier, const Cutoff& cutoff, int sites) {
  const double fine_enough = cutoff.integer ? 0x1p-14 / sites : cutoff.cost * 0x1p-52 / sites;
  return std::ilogb(std::max({fine_enough, largest_multiplier * 0x1p-57, 0x1p-1000}));
}

}  // namespace kconnect
