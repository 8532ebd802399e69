#include "simplex/factoriser.hpp"

#include <algorithm>

namespace kconnect::simplex {

void Factoriser::factorise(const Matrix& matrix, const std::vector<int>& wanted, Factors& factors) {
  matrix_ = &matrix;
  factors_ = &factors;
  const int first_row_variable = matrix.columns.size();
  factors.inverse_pivot_.clear();
  factors.variable_at_.clear();
  factors.row_at_.clear();
  factors.position_of_row_.assign(matrix.rows.size(), -1);
  variables_.clear();
  lower_.clear();
  for (const int variable : wanted) {
    variable < first_row_variable ? variables_.push_back(variable)
                                  : add_pivot(variable - first_row_variable, variable, -1);
  }
  position_of_column_.assign(variables_.size(), -1);
  columns_.clear();
  for (const int variable : variables_) {
    columns_.add_line();
    for (const Entry& entry : matrix.columns[variable]) {
      if (row_is_open(entry.index)) columns_.append(entry);
    }
  }
  rows_.transpose(columns_, matrix.rows.size());

  pivot_on_singletons();
  const int nucleus_begin = factors.positions();
  pivot_in_nucleus();
  for (int row = 0; row < matrix.rows.size(); ++row) {
    if (row_is_open(row)) add_pivot(row, first_row_variable + row, -1);
  }
  assemble(nucleus_begin);
}

void Factoriser::add_pivot(int row, int variable, double value) {
  factors_->position_of_row_[row] = factors_->positions();
  factors_->row_at_.push_back(row);
  factors_->variable_at_.push_back(variable);
  factors_->inverse_pivot_.push_back(1 / value);
  lower_.add_line();
}

void Factoriser::pivot_on_singletons() {
  const auto column_is_open = [&](int column) { return position_of_column_[column] < 0; };
  const auto pivot = [&](int row, int column, double value) {
    position_of_column_[column] = factors_->positions();
    add_pivot(row, variables_[column], value);
  };
  std::vector<int> count;
  std::vector<int> singletons;
  const auto count_open = [&](const Lines& lines, auto is_open) {
    count.assign(lines.size(), 0);
    singletons.clear();
    for (int line = 0; line < lines.size(); ++line) {
      for (const Entry& entry : lines[line]) count[line] += is_open(entry.index) ? 1 : 0;
      if (count[line] == 1) singletons.push_back(line);
    }
  };

  count_open(columns_, [](int /*row*/) { return true; });
  for (std::size_t next = 0; next < singletons.size(); ++next) {
    const int column = singletons[next];
    if (count[column] != 1) continue;
    const Entry entry = *std::ranges::find_if(columns_[column], [&](const Entry& at) { return row_is_open(at.index); });
    pivot(entry.index, column, entry.value);
    for (const Entry& other : rows_[entry.index]) {
      if (--count[other.index] == 1) singletons.push_back(other.index);
    }
  }

  count_open(rows_, column_is_open);
  for (std::size_t next = 0; next < singletons.size(); ++next) {
    const int row = singletons[next];
    if (count[row] != 1 || !row_is_open(row)) continue;
    const Entry entry = *std::ranges::find_if(rows_[row], [&](const Entry& at) { return column_is_open(at.index); });
    pivot(row, entry.index, entry.value);
    for (const Entry& other : columns_[entry.index]) {
      if (!row_is_open(other.index)) continue;
      lower_.append({other.index, other.value / entry.value});
      if (--count[other.index] == 1) singletons.push_back(other.index);
    }
  }
}

void Factoriser::pivot_in_nucleus() {
  nucleus_.reset(rows_.size(), columns_.size());
  for (int column = 0; column < columns_.size(); ++column) {
    if (position_of_column_[column] >= 0) continue;
    for (const Entry& entry : columns_[column]) {
      if (row_is_open(entry.index)) nucleus_.put(entry.index, column, entry.value);
    }
  }
  nucleus_.start();
  nucleus_upper_.clear();
  Vector multiples;
  Vector rest_of_row;
  while (const auto pivot = nucleus_.choose()) {
    nucleus_.eliminate(*pivot, multiples, rest_of_row);
    position_of_column_[pivot->column] = factors_->positions();
    add_pivot(pivot->row, variables_[pivot->column], pivot->value);
    for (const Entry& entry : multiples) lower_.append(entry);
    nucleus_upper_.add_line();
    for (const Entry& entry : rest_of_row) nucleus_upper_.append(entry);
  }
}

// Above the nucleus, U's entries are the matrix's own.
void Factoriser::assemble(int nucleus_begin) {
  Factors& factors = *factors_;
  std::vector<int> column_at(factors.positions(), -1);
  for (int column = 0; column < columns_.size(); ++column) {
    if (position_of_column_[column] >= 0) column_at[position_of_column_[column]] = column;
  }
  scratch_.transpose(nucleus_upper_, columns_.size());
  factors.lower_columns_.clear();
  factors.upper_columns_.clear();
  for (int position = 0; position < factors.positions(); ++position) {
    factors.lower_columns_.add_line();
    factors.upper_columns_.add_line();
    const int column = column_at[position];
    if (column < 0) continue;
    for (const auto& [row, value] : lower_[position])
      factors.lower_columns_.append({factors.position_of_row(row), value});
    for (const auto& [row, value] : matrix_->columns[variables_[column]]) {
      const int above = factors.position_of_row(row);
      if (above < std::min(position, nucleus_begin)) factors.upper_columns_.append({above, value});
    }
    for (const auto& [step, value] : scratch_[column]) factors.upper_columns_.append({nucleus_begin + step, value});
  }
  factors.lower_rows_.transpose(factors.lower_columns_, factors.positions());
  factors.upper_rows_.transpose(factors.upper_columns_, factors.positions());
  factors.fresh_size_ = factors.lower_rows_.extent() + factors.upper_columns_.extent() + factors.positions();
}

}  // namespace kconnect::simplex
