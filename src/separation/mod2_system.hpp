// Looks for sums of equations over GF(2) that are odd and light. Gaussian elimination clears the heaviest unknown
// first, so the sums that it forms are left with ever lighter ones; each odd sum of weight below 1 is reported.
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
  };

  int add_unknown(double weight);
  /// Sums of low `effort` are preferred.
  void add_equation(std::vector<int> unknowns, bool odd, int effort);

  /// Ties between unknowns are broken at random, so a second call finds other sums.
  [[nodiscard]] std::vector<Sum> light_odd_sums(int most_effort, std::mt19937_64& random,
                                                const Deadline& deadline) const;

 private:
  struct Equation {
    std::vector<int> unknowns;
    bool odd;
    int effort;
  };

  std::vector<double> weights_;
  std::vector<Equation> equations_;
};

}  // namespace kconnect
