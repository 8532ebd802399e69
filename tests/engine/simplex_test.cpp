// Random programs that change as a search's do. Each answer is held against its own proof: an optimum against its
// duals, and infeasibility against its ray.
#include "lp/simplex.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <map>
#include <numeric>

#include "support/small_graphs.hpp"

namespace kconnect::testing {
namespace {

constexpr double lp_tolerance = 1e-5;

/// A program in the solver, and again as a dense table.
class MirroredProgram {
 public:
  /// `covering` ones have only entries of 1 and few costs, so that they are highly degenerate.
  MirroredProgram(std::uint32_t seed, int columns, int rows, bool covering) : random_(seed), covering_(covering) {
    for (int column = 0; column < columns; ++column) add_column();
    for (int row = 0; row < rows; ++row) add_row();
  }

  void change_at_random() {
    const int kind = draw(random_, 0, 7);
    for (int count = draw(random_, 1, 3); count > 0; --count) {
      if (kind <= 1) add_row();
      if (kind == 2) add_column();
      if (kind == 3) remove_row();
      if (kind == 4) remove_column();
      if (kind == 5 || kind == 6) change_bounds();
      if (kind == 7) spoil_basis();
    }
  }

  /// The optimum; infinity if there is no solution.
  double solve_and_check() {
    const Simplex::Outcome outcome = lp.solve(Simplex::unbounded, {});
    if (outcome == Simplex::Outcome::infeasible) {
      EXPECT_GT(bound_from(lp.infeasibility_multipliers(), 0), 1e-9);
      return INFINITY;
    }
    EXPECT_EQ(outcome, Simplex::Outcome::optimal);
    EXPECT_NEAR(check_solution(), lp.objective(), lp_tolerance);
    EXPECT_NEAR(bound_from(lp.duals(), 1), lp.objective(), lp_tolerance * (1 + std::abs(lp.objective())));
    return lp.objective();
  }

  void set_bounds(int column, double lower, double upper) {
    columns_[column].lower = lower;
    columns_[column].upper = upper;
    lp.set_bounds(column, lower, upper);
  }

  Simplex lp;

 private:
  struct Column {
    double lower;
    double upper;
    double cost;
  };
  struct Constraint {
    double lower;
    double upper;
    std::vector<double> entries;
  };

  double draw_entry() {
    if (draw(random_, 0, 2 + lp.columns() / 6) > 0) return 0;
    return covering_ ? 1 : draw(random_, -2, 4);
  }

  void add_row() {
    const int kind = covering_ ? 0 : draw(random_, 0, 5);
    Constraint row{kind == 1 ? -Simplex::unbounded : draw(random_, covering_ ? 1 : -2, 1), Simplex::unbounded, {}};
    if (kind == 1) row.upper = draw(random_, 1, 4);
    if (kind == 2) row.upper = row.lower + draw(random_, 0, 3);
    SparseVectors added;
    for (int column = 0; column < lp.columns(); ++column) {
      if (row.entries.emplace_back(draw_entry()) != 0) added.put(column, row.entries.back());
    }
    added.close(row.lower, row.upper);
    lp.add_rows(added);
    rows_.push_back(std::move(row));
  }

  void add_column() {
    const double cost = covering_ ? draw(random_, 1, 2) : draw(random_, -10, 70) / 7.0;
    SparseVectors added;
    for (int row = 0; row < lp.rows(); ++row) {
      if (rows_[row].entries.emplace_back(draw_entry()) != 0) added.put(row, rows_[row].entries.back());
    }
    added.close(0, 1);
    lp.add_columns(added, {cost});
    columns_.push_back({0, 1, cost});
  }

  void remove_row() {
    if (rows_.empty()) return;
    const int row = draw(random_, 0, lp.rows() - 1);
    lp.remove_rows({row});
    rows_.erase(rows_.begin() + row);
  }

  void remove_column() {
    if (columns_.size() == 1) return;
    const int column = draw(random_, 0, lp.columns() - 1);
    lp.remove_columns({column});
    columns_.erase(columns_.begin() + column);
    for (Constraint& row : rows_) row.entries.erase(row.entries.begin() + column);
  }

  void change_bounds() {
    const int column = draw(random_, 0, lp.columns() - 1);
    const int kind = draw(random_, 0, 3);
    set_bounds(column, kind == 0 ? 1 : 0, kind == 1 ? 0 : 1);
  }

  /// A warm start from another subproblem may be singular, or have too few or too many variables.
  void spoil_basis() {
    const int column = draw(random_, 0, lp.columns() - 1);
    lp.place_column(column, static_cast<Simplex::Place>(draw(random_, 0, 2)));
    if (rows_.empty()) return;
    const int row = draw(random_, 0, lp.rows() - 1);
    lp.place_row(row, !lp.row_is_basic(row));
  }

  static void expect_between(double value, double lower, double upper) {
    EXPECT_GE(value, lower - lp_tolerance);
    EXPECT_LE(value, upper + lp_tolerance);
  }

  /// Returns its cost.
  [[nodiscard]] double check_solution() const {
    std::vector<double> x;
    double cost = 0;
    for (int column = 0; column < lp.columns(); ++column) {
      expect_between(x.emplace_back(lp.value(column)), columns_[column].lower, columns_[column].upper);
      cost += columns_[column].cost * x.back();
    }
    for (int row = 0; row < lp.rows(); ++row) {
      const double activity = std::inner_product(x.begin(), x.end(), rows_[row].entries.begin(), 0.0);
      expect_between(activity, rows_[row].lower, rows_[row].upper);
      EXPECT_NEAR(activity, lp.activity(row), lp_tolerance);
    }
    return cost;
  }

  /// Lagrange's bound on `weight` times the cost, which holds whatever the multipliers are.
  [[nodiscard]] double bound_from(const std::vector<double>& multipliers, double weight) const {
    double bound = 0;
    std::vector<double> reduced;
    reduced.reserve(columns_.size());
    for (const Column& column : columns_) reduced.push_back(weight * column.cost);
    for (int row = 0; row < lp.rows(); ++row) {
      const double side = multipliers[row] > 0 ? rows_[row].lower : rows_[row].upper;
      if (std::abs(side) >= Simplex::unbounded) continue;
      bound += multipliers[row] * side;
      for (int column = 0; column < lp.columns(); ++column) {
        reduced[column] -= multipliers[row] * rows_[row].entries[column];
      }
    }
    for (int column = 0; column < lp.columns(); ++column) {
      bound += reduced[column] * (reduced[column] > 0 ? columns_[column].lower : columns_[column].upper);
    }
    return bound;
  }

  std::mt19937 random_;
  bool covering_;
  std::vector<Column> columns_;
  std::vector<Constraint> rows_;
};

TEST(Simplex, EveryAnswerHasItsProofAsTheProgramChanges) {
  std::map<bool, int> feasible;
  for (int seed = 0; seed < 400; ++seed) {
    const int size = seed % 20 < 2 ? 120 : 1 + seed % 20;
    MirroredProgram program(seed, size, size / 2, seed % 2 == 0);
    for (int change = 0; change < 25; ++change) {
      ++feasible[std::isfinite(program.solve_and_check())];
      ASSERT_FALSE(HasFailure()) << "seed " << seed << ", change " << change;
      program.change_at_random();
    }
  }
  EXPECT_GT(std::min(feasible[true], feasible[false]), 1000);
}

TEST(Simplex, StopsAtACutoffOnlyIfTheOptimumLiesBeyondIt) {
  int stopped = 0;
  for (int seed = 0; seed < 200; ++seed) {
    MirroredProgram program(seed, 30, 15, seed % 2 == 0);
    const double optimum = program.solve_and_check();
    if (std::isinf(optimum)) continue;
    program.lp.forget_basis();
    ASSERT_EQ(program.lp.solve(optimum + 0.01, {}), Simplex::Outcome::optimal) << seed;
    ASSERT_NEAR(program.lp.objective(), optimum, lp_tolerance) << seed;
    program.lp.forget_basis();
    ASSERT_EQ(program.lp.solve(optimum - 0.01, {}), Simplex::Outcome::beyond_cutoff) << seed;
    ++stopped;
  }
  EXPECT_GT(stopped, 50);
}

TEST(Simplex, AProbeWithStepsEnoughGivesTheRiseOfEachBranch) {
  int probed = 0;
  for (int seed = 0; seed < 200; ++seed) {
    MirroredProgram program(seed, 30, 20, seed % 2 == 0);
    const double optimum = program.solve_and_check();
    std::vector<Simplex::Probe> probes;
    for (int column = 0; std::isfinite(optimum) && column < program.lp.columns(); ++column) {
      if (std::abs(program.lp.value(column) - 0.5) < 0.49) probes.push_back({column, 0, 1});
    }
    if (probes.empty()) continue;
    program.lp.probe(probes, {}, 1000, Simplex::unbounded, {});
    ASSERT_NEAR(program.lp.objective(), optimum, lp_tolerance) << seed;
    for (const Simplex::Probe& probe : probes) {
      for (const auto& [value, rise] : {std::pair(0, probe.first), std::pair(1, probe.second)}) {
        program.set_bounds(probe.column, value, value);
        ASSERT_NEAR(std::min(program.solve_and_check() - optimum, Simplex::unbounded), rise, 1e-3) << seed;
        ++probed;
      }
      program.set_bounds(probe.column, 0, 1);
      if (std::min(probe.first, probe.second) >= Simplex::unbounded) break;
    }
  }
  EXPECT_GT(probed, 200);
}

}  // namespace
}  // namespace kconnect::testing
