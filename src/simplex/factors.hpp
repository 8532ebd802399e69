// A basis B of the columns of [A -I], as triangular factors L and U over the positions of its pivots.
//
// A change of basis (Forrest and Tomlin) retires the position of the column that leaves, and adds a last one: a row
// for L and a column for U. Nothing is deleted. A retired position just has no pivot, and what reaches it is dropped.
// Both factors are kept by rows and by columns, so that a solve visits only the positions at which it is not zero.
#pragma once

#include <vector>

#include "simplex/accumulator.hpp"

namespace kconnect::simplex {

/// Variables are the matrix's columns, then its rows.
struct Matrix {
  Lines rows;
  Lines columns;
};

class Factors {
 public:
  [[nodiscard]] int positions() const { return static_cast<int>(variable_at_.size()); }
  [[nodiscard]] int updates() const { return positions() - rows(); }
  /// -1 at a retired position.
  [[nodiscard]] int variable_at(int position) const { return variable_at_[position]; }
  [[nodiscard]] int row_at(int position) const { return row_at_[position]; }
  [[nodiscard]] int position_of_row(int row) const { return position_of_row_[row]; }
  /// Whether the updates have made the factors so much larger that new ones would pay.
  [[nodiscard]] bool worn() const;

  // Each solve takes its right-hand side out of `sum`, by position. `halfway` gets the result of the first factor.

  /// B x = sum. The result descends by position.
  void solve(Accumulator& sum, Entries& halfway, Entries& result) const;
  /// y B = sum. The result is by the positions of the rows.
  void solve_transposed(Accumulator& sum, Entries& halfway, Entries& result) const;

  /// Takes the halfway results for the unit row at `position` and for the variable's column, and their product.
  void replace(int position, int variable, const Entries& row, const Entries& column, double pivot);

 private:
  friend class Factoriser;

  [[nodiscard]] int rows() const { return static_cast<int>(row_at_.size()); }

  // Without their diagonals. That of L is 1.
  Lines lower_columns_;
  Lines lower_rows_;
  Lines upper_columns_;
  Lines upper_rows_;
  std::vector<double> inverse_pivot_;  // 0 at a retired position.
  std::vector<int> variable_at_;
  std::vector<int> row_at_;
  std::vector<int> position_of_row_;
  int fresh_size_ = 0;
};

}  // namespace kconnect::simplex
