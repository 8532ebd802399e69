// The dual simplex method for min c·x with A x = s, where every x and s has two finite bounds. Any basis is then dual
// feasible once its other variables are at the right bounds, so there is no first phase.
//
// It is built for cutting planes on sparse networks: a step costs what it changes, not the size of the program, and the
// steepest-edge weights (Forrest and Goldfarb) outlast the adding and dropping of rows and columns.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/deadline.hpp"
#include "simplex/factoriser.hpp"
#include "simplex/ratio_test.hpp"

namespace kconnect::simplex {

/// How far a value may lie outside its bounds.
inline constexpr double primal_tolerance = 1e-7;

struct Variable {
  double lower = 0;
  double upper = 0;
  double cost = 0;
  double value = 0;
  double reduced_cost = 0;
  double shift = 0;      ///< Added to the cost during a solve, against ties and rounding.
  double weight = 0;     ///< If basic: the squared length of its row of the basis's inverse; 0 until that is needed.
  int position = -1;     ///< In the factors; any number from 0 marks it as basic before they are made.
  std::int8_t move = 0;  ///< +1 at its lower bound, -1 at its upper; 0 if it is basic or fixed.
  bool listed = false;   ///< Among those that may be out of bounds.

  [[nodiscard]] bool basic() const { return position >= 0; }
};

enum class Outcome : std::uint8_t { optimal, beyond_cutoff, infeasible, stopped, failed };

class DualSimplex {
 public:
  struct Limits {
    double cutoff;
    std::int64_t steps;
    const Deadline& deadline;
  };
  /// All that a step changes. A copy is a point to come back to.
  struct State {
    std::vector<Variable> variables;  ///< The columns, then the rows.
    Factors factors;
    std::vector<int> out_of_bounds;
    double objective = 0;
  };

  /// Starts from the variables that are marked as basic, as far as they are a basis. `matrix` must outlive the steps.
  Outcome solve(const Matrix& matrix, const Limits& limits);
  /// After a solve: narrows the bounds of a basic variable and steps on, without the final checks.
  Outcome estimate(int variable, double lower, double upper, const Limits& limits);

  /// After `infeasible`: multipliers of the rows whose sum no point within the bounds satisfies.
  [[nodiscard]] std::vector<double> ray() const;
  [[nodiscard]] std::int64_t steps() const { return steps_; }
  /// The arithmetic so far, in additions.
  [[nodiscard]] std::int64_t work() const { return sum_.work() + tableau_sum_.work() + other_work_; }

  State state;

 private:
  Outcome iterate(const Limits& limits, std::int64_t last_step);
  void factorise();
  void compute_duals();
  void move_to_bounds();
  void compute_values();
  void perturb();

  int choose_leaving();
  double solve_row(int position);
  void find_breakpoints();
  void add_column(int variable, double factor);
  bool pivot(int leaving, const LongStep& step);
  void flip(std::size_t count);
  void update_weights(double pivot, double row_weight);
  void move_basics(const Entries& direction, double length);
  void note_if_out_of_bounds(int variable);

  const Matrix* matrix_ = nullptr;
  Factoriser factoriser_;
  Accumulator sum_;          // By position.
  Accumulator tableau_sum_;  // By column.
  // The step at hand.
  double direction_ = 0;       // +1 if the leaving variable is above its bounds, -1 if below.
  Entries row_, row_halfway_;  // Of the inverse.
  Entries tableau_row_;        // By variable.
  Entries column_, column_halfway_;
  Entries other_, other_halfway_;
  Buffer<Breakpoint> breakpoints_;

  double dual_tolerance_ = 0;
  double perturbation_ = 0;
  int idle_steps_ = 0;  // In a row, that have not raised the objective.
  std::int64_t steps_ = 0;
  std::int64_t other_work_ = 0;
};

}  // namespace kconnect::simplex
