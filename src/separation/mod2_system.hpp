// Looks for sums of equations over GF(2) that are odd and light. Gaussian elimination clears the heaviest unknown
// first, so the sums that it forms are left with ever lighter ones; then each pivot sum is lightened by the later
// ones. Every odd sum of weight below 1 that turns up on the way is reported.
#pragma once

#include <random>
#include <vector>

#include "model/deadline.hpp"

namespace kconnect {

class Mod2System {
 public:
  struct Sum {
    std::vector<int> equations;
    double weight = 0;  ///< Of the unknowns that occur an odd number of times.
    int effort = 0;     ///< Of the equations.
    int flipped = -1;   ///< The unknown that made an even sum odd, if any.
  };

  /// An unknown that `flips` may weigh 1 - weight instead, which changes the sum's parity.
  int add_unknown(double weight, bool flips);
  /// Sums of low `effort` are preferred.
  void add_equation(const std::vector<int>& unknowns, bool odd, int effort);

  /// Ties between unknowns are broken at random, so a second call finds other sums.
  [[nodiscard]] std::vector<Sum> light_odd_sums(int most_effort, std::mt19937_64& random,
                                                const Deadline& deadline) const;

 private:
  class Elimination;
  struct Unknown {
    double weight;
    bool flips;
  };
  struct Equation {
    int first;  // Its range in terms_.
    int last;
    bool odd;
    int effort;
  };

  std::vector<Unknown> unknowns_;
  std::vector<Equation> equations_;
  std::vector<int> terms_;
};

}  // namespace kconnect
