// Makes fresh factors. Most pivots need no arithmetic: those of the rows' own variables, and of each column or row with
// one entry left. The rest, the nucleus, goes through Gaussian elimination.
#pragma once

#include <vector>

#include "simplex/factors.hpp"
#include "simplex/markowitz.hpp"

namespace kconnect::simplex {

class Factoriser {
 public:
  /// `wanted` need not be a basis: dependent columns are left out, and a row that gets no pivot brings its variable.
  void factorise(const Matrix& matrix, const std::vector<int>& wanted, Factors& factors);

 private:
  void add_pivot(int row, int variable, double value);
  void pivot_on_singletons();
  void pivot_in_nucleus();
  void assemble(int nucleus_begin);

  [[nodiscard]] bool row_is_open(int row) const { return factors_->position_of_row_[row] < 0; }

  const Matrix* matrix_ = nullptr;
  Factors* factors_ = nullptr;
  std::vector<int> variables_;  // The wanted columns. Below, a column is an index into these.
  std::vector<int> position_of_column_;
  Lines columns_;  // Without the rows whose own variables are wanted.
  Lines rows_;
  Lines lower_;          // For each position, by row.
  Lines nucleus_upper_;  // For each position in the nucleus, by column.
  Lines scratch_;
  Markowitz nucleus_;
};

}  // namespace kconnect::simplex
