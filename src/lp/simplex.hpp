// A linear program that is solved again and again by the dual simplex method. The only code that sees CLP.
// Nothing that it returns is trusted: bounds come from lp/pricing.hpp.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "model/deadline.hpp"

class ClpSimplex;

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
  enum class Outcome : std::uint8_t { optimal, beyond_cutoff, infeasible, stopped, failed };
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

  Simplex();
  ~Simplex();
  Simplex(const Simplex&) = delete;
  Simplex& operator=(const Simplex&) = delete;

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
  /// Starts afresh, with the rows and columns scaled: for numerical trouble.
  void forget_basis();

  Outcome solve(double cutoff, const Deadline& deadline);
  [[nodiscard]] double objective() const;
  [[nodiscard]] std::span<const double> values() const;
  [[nodiscard]] std::span<const double> activities() const;
  [[nodiscard]] std::span<const double> duals() const;
  /// After `infeasible`: row multipliers whose sum no point within the bounds satisfies.
  [[nodiscard]] std::vector<double> infeasibility_multipliers(const Deadline& deadline) const;

  /// Strong branching: estimates each probe's rises within `iterations` steps.
  /// Column numbers beyond the last stand for the sums in `sums`. The basis stays as it was.
  void probe(std::vector<Probe>& probes, const SparseVectors& sums, int iterations, double cutoff,
             const Deadline& deadline);

  [[nodiscard]] int rows() const;
  [[nodiscard]] int columns() const;
  [[nodiscard]] int nonzeros() const;
  [[nodiscard]] std::int64_t iterations() const { return iterations_; }
  /// A reproducible stand-in for the time spent, in about microseconds.
  [[nodiscard]] double work() const { return work_; }

 private:
  void count_work(int solves, int iterations);

  std::unique_ptr<ClpSimplex> clp_;
  const Deadline* deadline_ = nullptr;
  std::int64_t iterations_ = 0;
  double work_ = 0;
};

}  // namespace kconnect
