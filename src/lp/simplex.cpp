#include "lp/simplex.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace kconnect {
namespace {

/// Stands in for the open side of a row, as a distance from the other.
constexpr double widest_range = 1e7;

}  // namespace

void Simplex::clear() {
  matrix_.rows.clear();
  variables().clear();
}

void Simplex::add_rows(const SparseVectors& rows) {
  for (int row = 0; row < rows.size(); ++row) {
    matrix_.rows.add_line();
    for (int at = rows.start[row]; at < rows.start[row + 1]; ++at)
      matrix_.rows.append({rows.index[at], rows.value[at]});
    const double lower = rows.lower[row] > -unbounded ? rows.lower[row] : rows.upper[row] - widest_range;
    const double upper = rows.upper[row] < unbounded ? rows.upper[row] : rows.lower[row] + widest_range;
    variables().push_back({.lower = lower, .upper = upper, .position = 0});
  }
}

void Simplex::add_columns(const SparseVectors& columns, const std::vector<double>& costs) {
  const int first = this->columns();
  std::vector<simplex::Variable> added;
  for (int column = 0; column < columns.size(); ++column) {
    for (int at = columns.start[column]; at < columns.start[column + 1]; ++at) {
      matrix_.rows.append_to(columns.index[at], {first + column, columns.value[at]});
    }
    added.push_back({columns.lower[column], columns.upper[column], costs[column], columns.lower[column]});
  }
  variables().insert(variables().begin() + first, added.begin(), added.end());
}

std::vector<int> Simplex::remove_variables(int first, int last, const std::vector<int>& removed) {
  std::vector<int> number(last - first, 0);
  for (const int index : removed) number[index] = -1;
  int kept = 0;
  for (int index = 0; index < last - first; ++index) {
    if (number[index] < 0) continue;
    variables()[first + kept] = variables()[first + index];
    number[index] = kept++;
  }
  variables().erase(variables().begin() + first + kept, variables().begin() + last);
  return number;
}

void Simplex::remove_rows(const std::vector<int>& rows) {
  if (rows.empty()) return;
  basis_changed_ = basis_changed_ || !std::ranges::all_of(rows, [&](int row) { return row_is_basic(row); });
  const std::vector<int> number = remove_variables(columns(), columns() + this->rows(), rows);
  spare_.clear();
  for (int row = 0; row < matrix_.rows.size(); ++row) {
    if (number[row] < 0) continue;
    spare_.add_line();
    for (const simplex::Entry& entry : matrix_.rows[row]) spare_.append(entry);
  }
  std::swap(spare_, matrix_.rows);
}

void Simplex::remove_columns(const std::vector<int>& columns) {
  if (columns.empty()) return;
  const std::vector<int> number = remove_variables(0, this->columns(), columns);
  spare_.clear();
  for (int row = 0; row < rows(); ++row) {
    spare_.add_line();
    for (const auto& [column, value] : matrix_.rows[row]) {
      if (number[column] >= 0) spare_.append({number[column], value});
    }
  }
  std::swap(spare_, matrix_.rows);
}

void Simplex::set_bounds(int column, double lower, double upper) {
  variables()[column].lower = lower;
  variables()[column].upper = upper;
}

Simplex::Place Simplex::column_place(int column) const {
  if (variables()[column].basic()) return Place::basic;
  return value(column) > 0.5 ? Place::at_upper : Place::at_lower;
}

bool Simplex::row_is_basic(int row) const { return variables()[columns() + row].basic(); }

void Simplex::set_basic(int variable, bool basic) {
  if (variables()[variable].basic() == basic) return;
  variables()[variable].position = basic ? 0 : -1;
  basis_changed_ = true;
}

void Simplex::place_column(int column, Place place) {
  set_basic(column, place == Place::basic);
  simplex::Variable& variable = variables()[column];
  variable.value = place == Place::at_upper ? variable.upper : variable.lower;
}

void Simplex::place_row(int row, bool basic) { set_basic(columns() + row, basic); }

void Simplex::forget_basis() {
  for (int column = 0; column < columns(); ++column) place_column(column, Place::at_lower);
  for (int row = 0; row < rows(); ++row) place_row(row, true);
}

Simplex::Outcome Simplex::solve(double cutoff, const Deadline& deadline) {
  if (deadline.passed()) return Outcome::stopped;
  if (std::exchange(basis_changed_, false)) {
    for (simplex::Variable& variable : variables()) variable.weight = 0;
  }
  matrix_.columns.transpose(matrix_.rows, columns());
  const std::int64_t against_cycling = 10'000 + 50 * std::ssize(variables());
  return solver_.solve(matrix_, {cutoff, against_cycling, deadline});
}

std::vector<double> Simplex::duals() const {
  std::vector<double> duals;
  duals.reserve(rows());
  for (int row = 0; row < rows(); ++row) duals.push_back(variables()[columns() + row].reduced_cost);
  return duals;
}

void Simplex::probe(std::vector<Probe>& probes, const SparseVectors& sums, int iterations, double cutoff,
                    const Deadline& deadline) {
  std::vector<int> sum_rows(sums.size());
  std::iota(sum_rows.begin(), sum_rows.end(), rows());
  const int old_rows = rows();
  add_rows(sums);
  if (solve(unbounded, deadline) == Outcome::optimal) {
    const simplex::DualSimplex::State optimum = solver_.state;
    const auto rise = [&](int variable, double lower, double upper) {
      if (!variables()[variable].basic() || deadline.passed()) return 0.0;
      const Outcome outcome = solver_.estimate(variable, lower, upper, {cutoff, iterations, deadline});
      const double change = outcome == Outcome::infeasible ? unbounded : objective() - optimum.objective;
      solver_.state = optimum;
      return change;
    };
    for (Probe& probe : probes) {
      const int variable = probe.column < columns() ? probe.column : probe.column + old_rows;
      probe.first = rise(variable, -unbounded, probe.down);
      probe.second = rise(variable, probe.up, unbounded);
      if (std::min(probe.first, probe.second) >= unbounded) break;
    }
  }
  remove_rows(sum_rows);
}

double Simplex::work() const {
  constexpr double microseconds_an_addition = 0.008;
  return microseconds_an_addition * static_cast<double>(solver_.work());
}

}  // namespace kconnect
