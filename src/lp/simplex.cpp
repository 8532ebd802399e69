#include "lp/simplex.hpp"

#include <ClpDualRowSteepest.hpp>
#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>
#include <ClpSimplexDual.hpp>
#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace kconnect {
namespace {

class DeadlineWatch : public ClpEventHandler {
 public:
  explicit DeadlineWatch(const Deadline* const* deadline) : deadline_(deadline) {}
  int event(Event which) override {
    constexpr int stop = 0;
    constexpr int carry_on = -1;
    return which == endOfIteration && *deadline_ != nullptr && (*deadline_)->passed() ? stop : carry_on;
  }
  [[nodiscard]] ClpEventHandler* clone() const override { return new DeadlineWatch(*this); }

 private:
  const Deadline* const* deadline_;
};

/// Whether the rows, so multiplied and added, ask for more than the columns' bounds can give.
bool proves_infeasible(const ClpSimplex& clp, const std::vector<double>& multipliers) {
  double shortfall = 0;
  double largest = 0;
  for (int row = 0; row < clp.numberRows(); ++row) {
    largest = std::max(largest, std::abs(multipliers[row]));
    if (std::abs(multipliers[row]) < 1e-9) continue;
    shortfall += multipliers[row] * (multipliers[row] > 0 ? clp.getRowLower()[row] : clp.getRowUpper()[row]);
  }
  std::vector<double> sum(clp.numberColumns(), 0);
  clp.matrix()->transposeTimes(multipliers.data(), sum.data());
  for (int column = 0; column < clp.numberColumns(); ++column) {
    if (std::abs(sum[column]) < 1e-9) continue;
    shortfall -= sum[column] * (sum[column] > 0 ? clp.getColUpper()[column] : clp.getColLower()[column]);
  }
  return shortfall > 1e-4 * largest && largest > 0;
}

/// The duals of the program that minimises the rows' total violation.
std::vector<double> elastic_duals(const ClpSimplex& clp, const Deadline& deadline) {
  ClpSimplex elastic;
  elastic.setLogLevel(0);
  const Deadline* watched = &deadline;
  const DeadlineWatch watch(&watched);
  elastic.passInEventHandler(&watch);
  elastic.loadProblem(*clp.matrix(), clp.getColLower(), clp.getColUpper(), nullptr, clp.getRowLower(),
                      clp.getRowUpper());
  SparseVectors slacks;
  for (int entry = 0; entry < 2 * clp.numberRows(); ++entry) {
    slacks.put(entry / 2, entry % 2 == 0 ? 1 : -1);
    slacks.close(0, Simplex::unbounded);
  }
  const std::vector<double> ones(slacks.size(), 1);
  elastic.addColumns(slacks.size(), slacks.lower.data(), slacks.upper.data(), ones.data(), slacks.start.data(),
                     slacks.index.data(), slacks.value.data());
  elastic.dual();
  return {elastic.dualRowSolution(), elastic.dualRowSolution() + clp.numberRows()};
}

constexpr int keep_work_areas = 1;

/// A copy of an optimal solve's work areas, from which each probe starts. CLP's own strongBranching() lets one probe's
/// objective leak into the next, and cannot bound a row.
class HotStart {
 public:
  explicit HotStart(ClpSimplex& clp)
      : clp_(clp),
        variables_(clp.numberColumns() + clp.numberRows()),
        objective_(clp.objectiveValue()),
        factorization_(*clp.factorization()),
        status_(clp.statusArray(), clp.statusArray() + variables_),
        pivots_(clp.pivotVariable(), clp.pivotVariable() + clp.numberRows()) {
    for (double* area : {clp.solutionRegion(), clp.lowerRegion(), clp.upperRegion(), clp.costRegion(), clp.djRegion(),
                         clp.columnLower(), clp.columnUpper(), clp.rowLower(), clp.rowUpper()}) {
      const int size = areas_.size() < 5 ? variables_ : areas_.size() < 7 ? clp.numberColumns() : clp.numberRows();
      areas_.emplace_back(area, std::vector<double>(area, area + size));
    }
  }

  /// Variables are the columns, then the rows.
  double rise(int variable, double lower, double upper) {
    const int row = variable - clp_.numberColumns();
    double& model_lower = row < 0 ? clp_.columnLower()[variable] : clp_.rowLower()[row];
    double& model_upper = row < 0 ? clp_.columnUpper()[variable] : clp_.rowUpper()[row];
    model_lower = clp_.lowerRegion()[variable] = std::max(lower, model_lower);
    model_upper = clp_.upperRegion()[variable] = std::min(upper, model_upper);
    // CLP's way: ClpSimplexDual adds methods, but no data.
    static_cast<ClpSimplexDual&>(clp_).fastDual();  // NOLINT(*-static-cast-downcast)
    const double value = clp_.status() == 1 ? Simplex::unbounded : clp_.computeInternalObjectiveValue() - objective_;

    for (const auto& [area, saved] : areas_) std::copy(saved.begin(), saved.end(), area);
    std::copy(status_.begin(), status_.end(), clp_.statusArray());
    std::copy(pivots_.begin(), pivots_.end(), clp_.pivotVariable());
    clp_.setFactorization(factorization_);
    clp_.setObjectiveValue(objective_);
    clp_.setProblemStatus(0);
    return value;
  }

 private:
  ClpSimplex& clp_;
  int variables_;
  double objective_;
  ClpFactorization factorization_;
  std::vector<unsigned char> status_;
  std::vector<int> pivots_;
  std::vector<std::pair<double*, std::vector<double>>> areas_;
};

std::vector<int> range(int first, int last) {
  std::vector<int> numbers(last - first);
  std::iota(numbers.begin(), numbers.end(), first);
  return numbers;
}

}  // namespace

Simplex::Simplex() : clp_(std::make_unique<ClpSimplex>()) {
  clp_->setLogLevel(0);
  clp_->scaling(0);  // The coefficients are small integers.
  // These skip checks and refactorisations, whose work the exact bounds do anyway.
  constexpr unsigned no_matrix_checks = 128;
  constexpr unsigned no_refactorisation_after_few_steps = 2048;
  constexpr unsigned fewer_optimality_checks = 4096;
  clp_->setSpecialOptions(no_matrix_checks | no_refactorisation_after_few_steps | fewer_optimality_checks);
  clp_->factorization()->setPersistenceFlag(1);
  constexpr int exact_weights_from_the_start = 1;
  ClpDualRowSteepest pricing(exact_weights_from_the_start);
  clp_->setDualRowPivotAlgorithm(pricing);
  const DeadlineWatch watch(&deadline_);
  clp_->passInEventHandler(&watch);
}

Simplex::~Simplex() = default;

void Simplex::clear() {
  const int start = 0;
  clp_->loadProblem(0, 0, &start, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr);
}

void Simplex::add_rows(const SparseVectors& rows) {
  if (rows.size() == 0) return;
  const int first = this->rows();
  clp_->addRows(rows.size(), rows.lower.data(), rows.upper.data(), rows.start.data(), rows.index.data(),
                rows.value.data());
  if (!clp_->statusExists()) clp_->createStatus();
  for (int row = first; row < this->rows(); ++row) place_row(row, true);
}

void Simplex::add_columns(const SparseVectors& columns, const std::vector<double>& costs) {
  if (columns.size() == 0) return;
  const int first = this->columns();
  clp_->addColumns(columns.size(), columns.lower.data(), columns.upper.data(), costs.data(), columns.start.data(),
                   columns.index.data(), columns.value.data());
  if (!clp_->statusExists()) clp_->createStatus();
  for (int column = first; column < this->columns(); ++column) place_column(column, Place::at_lower);
}

void Simplex::remove_rows(const std::vector<int>& rows) {
  if (!rows.empty()) clp_->deleteRows(static_cast<int>(rows.size()), rows.data());
}

void Simplex::remove_columns(const std::vector<int>& columns) {
  if (!columns.empty()) clp_->deleteColumns(static_cast<int>(columns.size()), columns.data());
}

void Simplex::set_bounds(int column, double lower, double upper) {
  if (clp_->getColLower()[column] == lower && clp_->getColUpper()[column] == upper) return;
  clp_->setColumnBounds(column, lower, upper);
}

Simplex::Place Simplex::column_place(int column) const {
  if (clp_->getColumnStatus(column) == ClpSimplex::basic) return Place::basic;
  return values()[column] > 0.5 ? Place::at_upper : Place::at_lower;
}

bool Simplex::row_is_basic(int row) const { return clp_->getRowStatus(row) == ClpSimplex::basic; }

void Simplex::place_column(int column, Place place) {
  if (place == Place::basic) return clp_->setColumnStatus(column, ClpSimplex::basic);
  const bool upper = place == Place::at_upper;
  clp_->setColumnStatus(column, upper ? ClpSimplex::atUpperBound : ClpSimplex::atLowerBound);
  clp_->primalColumnSolution()[column] = upper ? clp_->getColUpper()[column] : clp_->getColLower()[column];
}

void Simplex::place_row(int row, bool basic) {
  if (basic) return clp_->setRowStatus(row, ClpSimplex::basic);
  const bool upper = clp_->getRowLower()[row] < -unbounded / 2;
  clp_->setRowStatus(row, upper ? ClpSimplex::atUpperBound : ClpSimplex::atLowerBound);
  clp_->primalRowSolution()[row] = upper ? clp_->getRowUpper()[row] : clp_->getRowLower()[row];
}

void Simplex::forget_basis() {
  clp_->allSlackBasis(true);
  clp_->scaling(1);
}

Simplex::Outcome Simplex::solve(double cutoff, const Deadline& deadline) {
  if (deadline.passed()) return Outcome::stopped;
  deadline_ = &deadline;
  clp_->setDualObjectiveLimit(std::min(cutoff, COIN_DBL_MAX));
  clp_->setMaximumIterations(10000 + 50 * (rows() + columns()));  // Against cycling.
  constexpr int only_when_stalling = 100;
  clp_->setPerturbation(only_when_stalling);
  clp_->dual();
  clp_->scaling(0);
  deadline_ = nullptr;
  count_work(1, clp_->numberIterations());
  if (clp_->isProvenOptimal()) return Outcome::optimal;
  if (clp_->status() == 1)
    return clp_->secondaryStatus() == 1 && cutoff < unbounded ? Outcome::beyond_cutoff : Outcome::infeasible;
  return deadline.passed() ? Outcome::stopped : Outcome::failed;
}

double Simplex::objective() const { return clp_->objectiveValue(); }
std::span<const double> Simplex::values() const {
  return {clp_->getColSolution(), static_cast<std::size_t>(columns())};
}
std::span<const double> Simplex::activities() const {
  return {clp_->getRowActivity(), static_cast<std::size_t>(rows())};
}
std::span<const double> Simplex::duals() const { return {clp_->getRowPrice(), static_cast<std::size_t>(rows())}; }

std::vector<double> Simplex::infeasibility_multipliers(const Deadline& deadline) const {
  // CLP does not always leave a ray, and its sign depends on the path that found it.
  if (const double* ray = clp_->internalRay()) {
    std::vector<double> multipliers(ray, ray + rows());
    for (int sign = 0; sign < 2; ++sign) {
      if (proves_infeasible(*clp_, multipliers)) return multipliers;
      for (double& multiplier : multipliers) multiplier = -multiplier;
    }
  }
  return elastic_duals(*clp_, deadline);
}

void Simplex::probe(std::vector<Probe>& probes, const SparseVectors& sums, int iterations, double cutoff,
                    const Deadline& deadline) {
  const int old_rows = rows();
  add_rows(sums);
  deadline_ = &deadline;
  clp_->setDualObjectiveLimit(COIN_DBL_MAX);
  clp_->dual(0, keep_work_areas);
  count_work(1, clp_->numberIterations());
  if (clp_->isProvenOptimal()) {
    HotStart hot_start(*clp_);
    clp_->setDualObjectiveLimit(cutoff);
    clp_->setMaximumIterations(iterations);
    const auto rise = [&](int variable, double lower, double upper) {
      if (deadline.passed()) return 0.0;
      const double value = hot_start.rise(variable, lower, upper);
      work_ -= 100;  // No set-up.
      count_work(1, clp_->numberIterations());
      return value;
    };
    for (Probe& probe : probes) {
      const int variable = probe.column < columns() ? probe.column : probe.column + old_rows;
      probe.first = rise(variable, -unbounded, probe.down);
      probe.second = rise(variable, probe.up, unbounded);
      if (std::min(probe.first, probe.second) >= unbounded) break;
    }
  }
  deadline_ = nullptr;
  clp_->finish();
  clp_->setWhatsChanged(0);
  remove_rows(range(old_rows, rows()));
}

int Simplex::rows() const { return clp_->numberRows(); }
int Simplex::columns() const { return clp_->numberColumns(); }
int Simplex::nonzeros() const { return clp_->getNumElements(); }

void Simplex::count_work(int solves, int iterations) {
  iterations_ += iterations;
  const double size = rows() + nonzeros() / 20.0;
  work_ += solves * (100 + size) + iterations * (5 + size / 40);
}

}  // namespace kconnect
