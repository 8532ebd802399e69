// The course of a solve, and all that is computed afresh. step.cpp has the single step.
#include "simplex/dual_simplex.hpp"

#include <algorithm>
#include <cmath>

#include "model/hash.hpp"

namespace kconnect::simplex {

Outcome DualSimplex::solve(const Matrix& matrix, const Limits& limits) {
  matrix_ = &matrix;
  double dearest = 0;
  for (Variable& variable : state.variables) {
    dearest = std::max(dearest, std::abs(variable.cost));
    variable.shift = 0;
  }
  dual_tolerance_ = 5e-8 + 2e-15 * dearest;
  perturbation_ = 1000 * dual_tolerance_;
  idle_steps_ = 0;
  factorise();

  // Without its shifts and its rounding an optimum may turn out to be none. The steps then go on, with smaller shifts.
  constexpr int most_attempts = 10;
  const std::int64_t last_step = steps_ + limits.steps;
  for (int attempt = 1;; ++attempt) {
    const std::int64_t before = steps_;
    const Outcome outcome = iterate(limits, last_step);
    if (outcome == Outcome::infeasible || steps_ == before) return outcome;
    for (Variable& variable : state.variables) variable.shift = 0;
    compute_duals();
    if (outcome != Outcome::optimal || attempt == most_attempts) return outcome;
    move_to_bounds();
    compute_values();
    perturbation_ /= 10;
  }
}

Outcome DualSimplex::estimate(int variable, double lower, double upper, const Limits& limits) {
  Variable& narrowed = state.variables[variable];
  narrowed.lower = std::max(narrowed.lower, lower);
  narrowed.upper = std::min(narrowed.upper, upper);
  note_if_out_of_bounds(variable);
  sum_.resize(state.factors.positions());
  idle_steps_ = 0;
  return iterate(limits, steps_ + limits.steps);
}

Outcome DualSimplex::iterate(const Limits& limits, std::int64_t last_step) {
  constexpr int steps_between_looks_at_the_clock = 16;
  constexpr int patience = 30;
  for (;; ++steps_) {
    if (state.factors.worn()) factorise();
    if (!std::isfinite(state.objective)) return Outcome::failed;
    if (state.objective > limits.cutoff) return Outcome::beyond_cutoff;
    const int leaving = choose_leaving();
    if (leaving < 0) return Outcome::optimal;
    if (steps_ >= last_step) return Outcome::failed;
    if (steps_ % steps_between_looks_at_the_clock == 0 && limits.deadline.passed()) return Outcome::stopped;
    if (idle_steps_ > patience + matrix_->rows.size() / 100) perturb();

    const Variable& variable = state.variables[leaving];
    direction_ = variable.value > variable.upper ? 1 : -1;
    find_breakpoints();
    const double excess = direction_ > 0 ? variable.value - variable.upper : variable.lower - variable.value;
    const auto step = ratio_test(breakpoints_, excess, primal_tolerance, dual_tolerance_);
    if (!step && state.factors.updates() == 0) return Outcome::infeasible;
    if (!step || !pivot(leaving, *step)) factorise();
  }
}

void DualSimplex::factorise() {
  std::vector<int> basic;
  for (int index = 0; index < std::ssize(state.variables); ++index) {
    if (std::exchange(state.variables[index].position, -1) >= 0) basic.push_back(index);
  }
  factoriser_.factorise(*matrix_, basic, state.factors);
  for (int position = 0; position < state.factors.positions(); ++position) {
    state.variables[state.factors.variable_at(position)].position = position;
  }
  sum_.resize(state.factors.positions());
  tableau_sum_.resize(matrix_->columns.size());
  other_work_ += 10 * std::int64_t{matrix_->rows.size()} + matrix_->rows.extent();
  compute_duals();
  move_to_bounds();
  compute_values();
}

void DualSimplex::compute_duals() {
  const int columns = matrix_->columns.size();
  sum_.expect(state.factors.positions());
  for (const Variable& variable : state.variables) {
    if (variable.basic()) sum_.add(variable.position, variable.cost + variable.shift);
  }
  state.factors.solve_transposed(sum_, other_halfway_, other_);
  std::vector<double> reduced;
  reduced.reserve(state.variables.size());
  for (const Variable& variable : state.variables) reduced.push_back(variable.cost + variable.shift);
  for (const auto& [position, dual] : other_) {
    const int row = state.factors.row_at(position);
    reduced[columns + row] += dual;
    for (const Entry& entry : matrix_->rows[row]) reduced[entry.index] -= dual * entry.value;
  }
  for (std::size_t index = 0; index < reduced.size(); ++index) {
    Variable& variable = state.variables[index];
    variable.reduced_cost = variable.basic() ? 0 : reduced[index];
  }
}

// Each variable outside the basis goes to the bound that its reduced cost asks for, or else to the nearer.
void DualSimplex::move_to_bounds() {
  for (Variable& variable : state.variables) {
    variable.move = 0;
    if (variable.basic()) continue;
    const bool tied = std::abs(variable.reduced_cost) <= 2 * dual_tolerance_;
    const bool up = tied ? 2 * variable.value > variable.lower + variable.upper : variable.reduced_cost < 0;
    variable.value = up ? variable.upper : variable.lower;
    if (variable.lower < variable.upper) variable.move = up ? -1 : 1;
  }
}

void DualSimplex::compute_values() {
  sum_.expect(state.factors.positions());
  for (int index = 0; index < std::ssize(state.variables); ++index) {
    Variable& variable = state.variables[index];
    variable.listed = false;
    if (variable.basic()) variable.value = 0;
    if (variable.value != 0) add_column(index, -variable.value);
  }
  state.factors.solve(sum_, other_halfway_, other_);
  for (const auto& [position, value] : other_) state.variables[state.factors.variable_at(position)].value = value;
  state.out_of_bounds.clear();
  state.objective = 0;
  for (int index = 0; index < std::ssize(state.variables); ++index) {
    const Variable& variable = state.variables[index];
    state.objective += variable.cost * variable.value;
    if (variable.basic()) note_if_out_of_bounds(index);
  }
}

// Against stalling among ties: each of them is made a little less attractive, at random.
void DualSimplex::perturb() {
  idle_steps_ = 0;
  std::uint64_t random = steps_;
  for (Variable& variable : state.variables) {
    if (variable.move == 0 || std::abs(variable.reduced_cost) > perturbation_) continue;
    random = mix(random);
    const double shift = variable.move * perturbation_ * (1 + static_cast<double>(random) * 0x1p-64);
    variable.shift += shift;
    variable.reduced_cost += shift;
  }
}

std::vector<double> DualSimplex::ray() const {
  std::vector<double> multipliers(matrix_->rows.size(), 0);
  for (const auto& [position, value] : row_) multipliers[state.factors.row_at(position)] = direction_ * value;
  return multipliers;
}

}  // namespace kconnect::simplex
