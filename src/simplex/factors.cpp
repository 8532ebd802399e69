#include "simplex/factors.hpp"

#include <cmath>

namespace kconnect::simplex {

bool Factors::worn() const {
  constexpr int least_updates = 30;
  constexpr double growth = 1.6;
  return updates() > least_updates &&
         lower_rows_.extent() + upper_columns_.extent() + positions() > growth * fresh_size_;
}

void Factors::solve(Accumulator& sum, Entries& halfway, Entries& result) const {
  halfway.make_room(positions());
  sum.drain_upwards([&](int position, double value) {
    if (std::abs(value) <= negligible) return;
    halfway.push_if(inverse_pivot_[position] != 0, {position, value});
    sum.add(lower_columns_[position], -value);
  });
  result.make_room(positions());
  sum.add(halfway, 1);
  sum.drain_downwards([&](int position, double value) {
    value *= inverse_pivot_[position];
    if (std::abs(value) <= negligible) return;
    result.push_if(true, {position, value});
    sum.add(upper_columns_[position], -value);
  });
}

void Factors::solve_transposed(Accumulator& sum, Entries& halfway, Entries& result) const {
  halfway.make_room(positions());
  sum.drain_upwards([&](int position, double value) {
    value *= inverse_pivot_[position];
    if (std::abs(value) <= negligible) return;
    halfway.push_if(true, {position, value});
    sum.add(upper_rows_[position], -value);
  });
  result.make_room(positions());
  constexpr std::size_t usual_fill = 4;
  sum.expect(usual_fill * halfway.size());
  sum.add(halfway, 1);
  sum.drain_downwards([&](int position, double value) {
    if (std::abs(value) <= negligible) return;
    result.push_if(position < rows(), {position, value});
    sum.add(lower_rows_[position], -value);
  });
}

// The new row of U is the sum of its rows that `row` gives: zero in every old column but the one that leaves.
void Factors::replace(int position, int variable, const Entries& row, const Entries& column, double pivot) {
  const int last = positions();
  const double old_pivot = 1 / std::exchange(inverse_pivot_[position], 0.0);
  variable_at_[position] = -1;
  variable_at_.push_back(variable);
  inverse_pivot_.push_back(1 / (old_pivot * pivot));
  for (Lines* lines : {&lower_columns_, &lower_rows_, &upper_columns_, &upper_rows_}) lines->add_line();
  for (const auto& [at, value] : row) {
    lower_rows_.append({at, -old_pivot * value});
    lower_columns_.append_to(at, {last, -old_pivot * value});
  }
  for (const auto& [at, value] : column) {
    if (at == position) continue;
    upper_columns_.append({at, value});
    upper_rows_.append_to(at, {last, value});
  }
}

}  // namespace kconnect::simplex
