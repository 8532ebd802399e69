#include "simplex/markowitz.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

namespace kconnect::simplex {
namespace {

void remove_unordered(std::vector<int>& items, int item) {
  *std::ranges::find(items, item) = items.back();
  items.pop_back();
}

double least_pivot_in(const Vector& column) {
  constexpr double share_of_largest = 0.1;
  constexpr double singular = 1e-9;
  double largest = 0;
  for (const Entry& entry : column) largest = std::max(largest, std::abs(entry.value));
  return std::max(singular, share_of_largest * largest);
}

}  // namespace

void Markowitz::ByCount::reset(int items, int most) {
  items_ = items;
  next_.assign(items + most + 1, -1);
  previous_.resize(items);
}

void Markowitz::ByCount::insert(int item, std::size_t count) {
  const int head = items_ + static_cast<int>(count);
  previous_[item] = head;
  next_[item] = std::exchange(next_[head], item);
  if (next_[item] >= 0) previous_[next_[item]] = item;
}

void Markowitz::ByCount::erase(int item) {
  next_[previous_[item]] = next_[item];
  if (next_[item] >= 0) previous_[next_[item]] = previous_[item];
}

void Markowitz::reset(int rows, int columns) {
  row_count_ = rows;
  column_count_ = columns;
  if (rows > std::ssize(rows_)) rows_.resize(rows);
  if (columns > std::ssize(columns_)) columns_.resize(columns);
  for (int row = 0; row < rows; ++row) rows_[row].clear();
  for (int column = 0; column < columns; ++column) columns_[column].clear();
  multiple_.assign(rows, 0);
}

void Markowitz::put(int row, int column, double value) {
  columns_[column].push_back({row, value});
  rows_[row].push_back(column);
}

void Markowitz::start() {
  const int most = std::max(row_count_, column_count_);
  rows_by_count_.reset(row_count_, most);
  columns_by_count_.reset(column_count_, most);
  for (int row = 0; row < row_count_; ++row) rows_by_count_.insert(row, rows_[row].size());
  for (int column = 0; column < column_count_; ++column) columns_by_count_.insert(column, columns_[column].size());
}

std::optional<Markowitz::Pivot> Markowitz::choose() const {
  constexpr int enough_lines = 4;
  std::optional<Pivot> best;
  std::int64_t least_fill = std::numeric_limits<std::int64_t>::max();
  int lines = 0;
  const auto fill = [&](int row, int column) {
    return (std::ssize(rows_[row]) - 1) * (std::ssize(columns_[column]) - 1);
  };
  const auto consider = [&](int column, const Entry& entry, double least_pivot) {
    if (fill(entry.index, column) >= least_fill || std::abs(entry.value) < least_pivot) return;
    least_fill = fill(entry.index, column);
    best = {entry.index, column, entry.value};
  };
  for (int count = 1; count <= std::max(row_count_, column_count_); ++count) {
    const auto done = [&] {
      return best && (++lines >= enough_lines || least_fill <= std::int64_t{count - 1} * (count - 1));
    };
    for (int column = columns_by_count_.first(count); column >= 0; column = columns_by_count_.next(column)) {
      const double least_pivot = least_pivot_in(columns_[column]);
      for (const Entry& entry : columns_[column]) consider(column, entry, least_pivot);
      if (done()) return best;
    }
    for (int row = rows_by_count_.first(count); row >= 0; row = rows_by_count_.next(row)) {
      for (const int column : rows_[row]) {
        if (fill(row, column) >= least_fill) continue;
        consider(column, *std::ranges::find(columns_[column], row, &Entry::index), least_pivot_in(columns_[column]));
      }
      if (done()) return best;
    }
    if (best && count >= enough_lines * enough_lines) break;
  }
  return best;
}

void Markowitz::eliminate(const Pivot& pivot, Vector& multiples, Vector& rest_of_row) {
  multiples.clear();
  rest_of_row.clear();
  rows_by_count_.erase(pivot.row);
  columns_by_count_.erase(pivot.column);
  for (const Entry& entry : columns_[pivot.column]) {
    if (entry.index == pivot.row) continue;
    multiples.push_back({entry.index, entry.value / pivot.value});
    multiple_[entry.index] = multiples.back().value;
    remove_unordered(rows_[entry.index], pivot.column);
  }
  for (const int column : rows_[pivot.row]) {
    if (column == pivot.column) continue;
    rest_of_row.push_back({column, update_column(column, pivot.row, multiples)});
    columns_by_count_.erase(column);
    columns_by_count_.insert(column, columns_[column].size());
  }
  for (const Entry& entry : multiples) {
    multiple_[entry.index] = 0;
    rows_by_count_.erase(entry.index);
    rows_by_count_.insert(entry.index, rows_[entry.index].size());
  }
}

// Returns the entry that the column had in the pivot's row. Small whole numbers cancel often, and are then dropped.
double Markowitz::update_column(int column, int pivot_row, const Vector& multiples) {
  Vector& entries = columns_[column];
  const double in_row = std::exchange(*std::ranges::find(entries, pivot_row, &Entry::index), entries.back()).value;
  entries.pop_back();
  if (multiples.empty()) return in_row;
  for (std::size_t at = entries.size(); at-- > 0;) {
    Entry& entry = entries[at];
    entry.value -= in_row * std::exchange(multiple_[entry.index], 0.0);
    if (std::abs(entry.value) > negligible) continue;
    remove_unordered(rows_[entry.index], column);
    entry = entries.back();
    entries.pop_back();
  }
  for (const auto& [row, multiple] : multiples) {
    if (std::exchange(multiple_[row], multiple) != 0) put(row, column, -in_row * multiple);
  }
  return in_row;
}

}  // namespace kconnect::simplex
