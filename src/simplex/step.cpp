// One step of the dual simplex method: which variable leaves, its row of the tableau, and all that the pivot changes.
#include <algorithm>
#include <cmath>

#include "simplex/dual_simplex.hpp"

namespace kconnect::simplex {
namespace {

double excess_of(const Variable& variable) {
  return std::max(variable.lower - variable.value, variable.value - variable.upper);
}

}  // namespace

void DualSimplex::note_if_out_of_bounds(int variable) {
  Variable& noted = state.variables[variable];
  if (excess_of(noted) > primal_tolerance && !std::exchange(noted.listed, true))
    state.out_of_bounds.push_back(variable);
}

// The steepest edge among the variables that left their bounds last, which keeps the steps of a large program in one
// place for a while. -1 if all are within their bounds. Leaves the variable's row of the inverse in row_.
int DualSimplex::choose_leaving() {
  constexpr int window = 200;
  std::vector<int>& listed = state.out_of_bounds;
  while (true) {
    int best = -1;
    double steepest = 0;
    int seen = 0;
    for (std::size_t at = listed.size(); at-- > 0 && seen < window;) {
      Variable& variable = state.variables[listed[at]];
      const double excess = excess_of(variable);
      if (excess <= primal_tolerance) {
        variable.listed = false;
        listed[at] = listed.back();
        listed.pop_back();
        continue;
      }
      ++seen;
      if (variable.weight == 0) variable.weight = solve_row(variable.position);
      if (excess * excess <= steepest * variable.weight) continue;
      steepest = excess * excess / variable.weight;
      best = listed[at];
    }
    other_work_ += 2 * seen;
    if (best < 0) return best;
    // An updated weight can drift.
    Variable& chosen = state.variables[best];
    const double believed = std::exchange(chosen.weight, solve_row(chosen.position));
    if (!(chosen.weight > 4 * believed)) return best;
  }
}

// Returns its squared length.
double DualSimplex::solve_row(int position) {
  sum_.expect(0);
  sum_.add(position, 1);
  state.factors.solve_transposed(sum_, row_halfway_, row_);
  double squared = negligible;
  for (const Entry& entry : row_) squared += entry.value * entry.value;
  return squared;
}

void DualSimplex::find_breakpoints() {
  constexpr double least_pivot = 1e-7;
  const int columns = matrix_->columns.size();
  const Variable* const variables = state.variables.data();
  tableau_row_.make_room(state.variables.size());
  const auto take = [&](int index, double value) {
    tableau_row_.push_if(std::abs(value * variables[index].move) > negligible, {index, value});
  };
  constexpr std::size_t columns_a_row = 5;
  tableau_sum_.expect(columns_a_row * row_.size());
  for (const auto& [position, value] : row_) {
    const int row = state.factors.row_at(position);
    tableau_sum_.add(matrix_->rows[row], value);
    take(columns + row, -value);
  }
  tableau_sum_.drain_upwards(take);

  breakpoints_.make_room(tableau_row_.size());
  for (const auto& [index, value] : tableau_row_) {
    const Variable& variable = variables[index];
    const double size = direction_ * variable.move * value;
    const auto range = static_cast<float>(variable.upper - variable.lower);
    breakpoints_.push_if(size >= least_pivot, {index, range, size, variable.move * variable.reduced_cost});
  }
  other_work_ += 6 * std::ssize(tableau_row_);
}

void DualSimplex::add_column(int variable, double factor) {
  const Factors& factors = state.factors;
  const int row = variable - matrix_->columns.size();
  if (row >= 0) return sum_.add(factors.position_of_row(row), -factor);
  for (const Entry& entry : matrix_->columns[variable])
    sum_.add(factors.position_of_row(entry.index), factor * entry.value);
}

// False, with nothing changed, if the factors have lost their precision.
bool DualSimplex::pivot(int leaving, const LongStep& step) {
  Variable& out = state.variables[leaving];
  Variable& in = state.variables[step.entering];
  sum_.expect(row_.size());
  add_column(step.entering, 1);
  state.factors.solve(sum_, column_halfway_, column_);
  const auto* const found = std::ranges::lower_bound(column_, out.position, std::greater(), &Entry::index);
  const double by_row = std::ranges::find(tableau_row_, step.entering, &Entry::index)->value;
  const double pivot = found != column_.end() && found->index == out.position ? found->value : 0;
  constexpr double agreement = 1e-7;
  if (pivot == 0 || (std::abs(pivot - by_row) > agreement * std::abs(pivot) && state.factors.updates() > 0))
    return false;

  // A reduced cost of the wrong sign, within the tolerance, would make the step go backwards.
  if (in.move * in.reduced_cost < 0) in.shift -= std::exchange(in.reduced_cost, 0.0);
  flip(step.flips);
  const double bound = direction_ > 0 ? out.upper : out.lower;
  const double length = (out.value - bound) / pivot;
  state.objective += in.reduced_cost * length;
  in.value += length;
  move_basics(column_, length);

  const double dual_length = in.reduced_cost / by_row;
  idle_steps_ = std::abs(dual_length) > dual_tolerance_ ? 0 : idle_steps_ + 1;
  if (dual_length != 0) {
    for (const auto& [index, value] : tableau_row_) {
      Variable& variable = state.variables[index];
      variable.reduced_cost -= dual_length * value;
      if (variable.move * variable.reduced_cost < -dual_tolerance_)
        variable.shift -= std::exchange(variable.reduced_cost, 0.0);
    }
  }
  const double row_weight = out.weight;
  update_weights(pivot, row_weight);

  in.position = state.factors.positions();
  in.reduced_cost = 0;
  in.move = 0;
  in.weight = row_weight / (pivot * pivot);
  state.factors.replace(std::exchange(out.position, -1), step.entering, row_halfway_, column_halfway_, pivot);
  sum_.resize(state.factors.positions());
  out.value = bound;
  out.reduced_cost = -dual_length;
  out.weight = 0;
  if (out.lower < out.upper) out.move = direction_ > 0 ? -1 : 1;
  note_if_out_of_bounds(step.entering);
  return true;
}

void DualSimplex::flip(std::size_t count) {
  if (count == 0) return;
  for (const Breakpoint& passed : std::span(breakpoints_).first(count)) {
    Variable& variable = state.variables[passed.variable];
    const double change = variable.move * (variable.upper - variable.lower);
    state.objective += variable.reduced_cost * change;
    variable.value = variable.move > 0 ? variable.upper : variable.lower;
    variable.move = variable.move > 0 ? -1 : 1;
    add_column(passed.variable, change);
  }
  state.factors.solve(sum_, other_halfway_, other_);
  move_basics(other_, 1);
}

void DualSimplex::move_basics(const Entries& direction, double length) {
  for (const auto& [position, value] : direction) {
    const int variable = state.factors.variable_at(position);
    state.variables[variable].value -= length * value;
    note_if_out_of_bounds(variable);
  }
  other_work_ += 3 * std::ssize(direction);
}

// Each row of the inverse loses a multiple of the pivot's row, so its length follows from their product.
void DualSimplex::update_weights(double pivot, double row_weight) {
  constexpr double least_weight = 1e-4;
  sum_.add(row_, 1);
  state.factors.solve(sum_, other_halfway_, other_);
  other_.push_if(false, {-1, 0});  // Ends the search below.
  const Entry* product = other_.begin();
  for (const auto& [position, value] : column_) {
    double& weight = state.variables[state.factors.variable_at(position)].weight;
    while (product->index > position) ++product;
    if (weight == 0) continue;
    const double multiple = value / pivot;
    const double shared = product->index == position ? product->value : 0;
    weight = std::max(least_weight, weight + multiple * (multiple * row_weight - 2 * shared));
  }
}

}  // namespace kconnect::simplex
