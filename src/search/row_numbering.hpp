#pragma once

#include <unordered_map>
#include <vector>

#include "inequalities/inequality.hpp"

namespace kconnect {

/// Numbers rows for a file, each after the rows that it is made from.
class RowNumbering {
 public:
  int number(const Row& row) {
    if (const auto found = numbers_.find(row.get()); found != numbers_.end()) return found->second;
    for (const Row& ingredient : row->ingredients()) number(ingredient);
    rows_.push_back(row);
    return numbers_[row.get()] = static_cast<int>(rows_.size()) - 1;
  }

  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }

 private:
  std::unordered_map<const ValidInequality*, int> numbers_;
  std::vector<Row> rows_;
};

}  // namespace kconnect
