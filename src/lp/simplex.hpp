// A linear program that is solved again and again by the dual simplex method, as rows and columns come and go.
// Nothing that it returns is trusted: bounds come from lp/pricing.hpp.
#pragma once

#include <cstdint>
#include <vector>

#include "simplex/dual_simplex.hpp"

namespace kconnect {

/// Rows or columns to add.
struct SparseVectors {
  void put(int at, double entry) {
    index.push_back(at);
    value.push_back(entry);
  }
  void close(double low, double high) {
    start.push_back(static_cast<int>(index.size()));
    lower.push_back(low);
    upper.push_back(high);
  }
  [[nodiscard]] int size() const { return static_cast<int>(lower.size()); }

  std::vector<int> start = {0};
  std::vector<int> index;
  std::vector<double> value;
  std::vector<double> lower;
  std::vector<double> upper;
};

class Simplex {
 public:
  using Outcome = simplex::Outcome;
  enum class Place : std::uint8_t { basic, at_lower, at_upper };
  /// How far the objective rises with a column at most `down` (first), and at least `up` (second).
  struct Probe {
    int column;
    double down;
    double up;
    double first = 0;
    double second = 0;
  };
  static constexpr double unbounded = 1e30;

  void clear();
  void add_rows(const SparseVectors& rows);
  void add_columns(const SparseVectors& columns, const std::vector<double>& costs);
  void remove_rows(const std::vector<int>& rows);
  void remove_columns(const std::vector<int>& columns);
  void set_bounds(int column, double lower, double upper);

  [[nodiscard]] Place column_place(int column) const;
  [[nodiscard]] bool row_is_basic(int row) const;
  void place_column(int column, Place place);
  void place_row(int row, bool basic);
  /// Starts afresh: for numerical trouble.
  void forget_basis();

  Outcome solve(double cutoff, const Deadline& deadline);
  [[nodiscard]] double objective() const { return solver_.state.objective; }
  [[nodiscard]] double value(int column) const { return variables()[column].value; }
  [[nodiscard]] double activity(int row) const { return variables()[columns() + row].value; }
  [[nodiscard]] std::vector<double> duals() const;
  /// After `infeasible`: row multipliers whose sum no point within the bounds satisfies.
  [[nodiscard]] std::vector<double> infeasibility_multipliers() const { return solver_.ray(); }

  /// Strong branching: estimates each probe's rises within `iterations` steps.
  /// Column numbers beyond the last stand for the sums in `sums`. The basis stays as it was.
  void probe(std::vector<Probe>& probes, const SparseVectors& sums, int iterations, double cutoff,
             const Deadline& deadline);

  [[nodiscard]] int rows() const { return matrix_.rows.size(); }
  [[nodiscard]] int columns() const { return static_cast<int>(variables().size()) - rows(); }
  [[nodiscard]] std::int64_t iterations() const { return solver_.steps(); }
  /// A reproducible stand-in for the time spent, in about microseconds.
  [[nodiscard]] double work() const;

 private:
  [[nodiscard]] const std::vector<simplex::Variable>& variables() const { return solver_.state.variables; }
  std::vector<simplex::Variable>& variables() { return solver_.state.variables; }
  void set_basic(int variable, bool basic);
  /// Returns the new number of each variable from `first` to `last`, counted from `first`, or -1.
  std::vector<int> remove_variables(int first, int last, const std::vector<int>& removed);

  simplex::Matrix matrix_;  // Its columns are made from its rows for each solve.
  simplex::Lines spare_;
  simplex::DualSimplex solver_;
  bool basis_changed_ = false;  // Other than by steps, so the steepest-edge weights no longer hold.
};

}  // namespace kconnect
