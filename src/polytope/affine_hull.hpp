// The dimension of a growing set of 0/1 points, exactly. It keeps a basis of the equations that all points so far
// satisfy, so a point that adds nothing, as most do, costs one sum for each equation.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <utility>
#include <vector>

namespace kconnect::polyhedral {

class AffineHull {
 public:
  explicit AffineHull(std::size_t coordinates)
      : coordinates_(coordinates), equations_(coordinates + 1, Equation(coordinates + 1)) {
    for (std::size_t i = 0; i <= coordinates; ++i) equations_[i][i] = 1;
  }

  /// -1 without points.
  [[nodiscard]] int dimension() const { return static_cast<int>(coordinates_) - static_cast<int>(equations_.size()); }

  /// Adds the point that is 1 at these coordinates.
  void add(const std::vector<int>& ones) {
    for (Equation& equation : equations_) {
      if (residue(equation, ones) == 0) continue;
      std::swap(equation, equations_.back());
      return eliminate_last(ones);
    }
  }

 private:
  using Equation = std::vector<mpz_class>;  ///< The constant term comes last.

  const mpz_class& residue(const Equation& equation, const std::vector<int>& ones) {
    sum_ = equation.back();
    for (const int one : ones) sum_ += equation[one];
    return sum_;
  }

  void eliminate_last(const std::vector<int>& ones) {
    const Equation broken = std::move(equations_.back());
    equations_.pop_back();
    const mpz_class pivot = residue(broken, ones);
    for (Equation& equation : equations_) {
      const mpz_class factor = residue(equation, ones);
      if (factor == 0) continue;
      mpz_class common;
      for (std::size_t i = 0; i < equation.size(); ++i) {
        equation[i] = pivot * equation[i] - factor * broken[i];
        common = gcd(common, equation[i]);
      }
      for (mpz_class& entry : equation) entry /= common;
    }
  }

  std::size_t coordinates_;
  std::vector<Equation> equations_;
  mpz_class sum_;
};

}  // namespace kconnect::polyhedral
