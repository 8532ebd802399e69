// Gaussian elimination on a sparse matrix. Each pivot is one that causes little fill (Markowitz), among the entries of
// at least a tenth of the largest in their column. The search follows Suhl and Suhl.
#pragma once

#include <optional>
#include <vector>

#include "simplex/sparse.hpp"

namespace kconnect::simplex {

class Markowitz {
 public:
  struct Pivot {
    int row;
    int column;
    double value;
  };

  /// An empty matrix. The memory of the last one is used again.
  void reset(int rows, int columns);
  void put(int row, int column, double value);
  /// After the last put().
  void start();

  /// Nothing once what is left is empty or singular.
  [[nodiscard]] std::optional<Pivot> choose() const;
  /// Gives the multiples of the pivot's row that were taken from the other rows, and the rest of that row.
  void eliminate(const Pivot& pivot, Vector& multiples, Vector& rest_of_row);

 private:
  /// Rows or columns, in a doubly linked list for each number of entries.
  class ByCount {
   public:
    void reset(int items, int most);
    void insert(int item, std::size_t count);
    void erase(int item);
    [[nodiscard]] int first(int count) const { return next_[items_ + count]; }
    [[nodiscard]] int next(int item) const { return next_[item]; }

   private:
    int items_ = 0;  // The lists' heads come after the items.
    std::vector<int> next_;
    std::vector<int> previous_;
  };

  double update_column(int column, int pivot_row, const Vector& multiples);

  int row_count_ = 0;
  int column_count_ = 0;
  std::vector<Vector> columns_;
  std::vector<std::vector<int>> rows_;
  ByCount rows_by_count_;
  ByCount columns_by_count_;
  std::vector<double> multiple_;  // For each row, during an elimination.
};

}  // namespace kconnect::simplex
