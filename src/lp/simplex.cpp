#include "lp/simplex.hpp"

#include <ClpDualRowSteepest.hpp>
#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "model/knob.hpp"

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

std::vector<int> range(int first, int last) {
  std::vector<int> numbers(last - first);
  std::iota(numbers.begin(), numbers.end(), first);
  return numbers;
}

}  // namespace

Simplex::Simplex() : clp_(std::make_unique<ClpSimplex>()) {
  clp_->setLogLevel(0);
  clp_->scaling(0);  // The coefficients are small integers.
  clp_->setPerturbation(KNOB(PERT, 50));
  clp_->setSpecialOptions(KNOB(SPECIAL, 128));
  clp_->setMoreSpecialOptions(KNOB(MORE, 0));
  if (KNOB(PERSIST, 0)) clp_->factorization()->setPersistenceFlag(KNOB(PERSIST, 0));
  if (KNOB(FACT, 0)) clp_->factorization()->forceOtherFactorization(KNOB(FACT, 0));
  ClpDualRowSteepest pricing(KNOB(STEEP, 3));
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
  clp_->setPerturbation(KNOB(PERT, 50));
  clp_->dual(0, KNOB(STARTFIN, 0));
  clp_->scaling(0);
  deadline_ = nullptr;
  count_work(1, clp_->numberIterations());
  if (clp_->isProvenOptimal()) return Outcome::optimal;
  if (clp_->status() == 1) return clp_->secondaryStatus() == 1 && cutoff < unbounded ? Outcome::beyond_cutoff : Outcome::infeasible;
  return deadline.passed() ? Outcome::stopped : Outcome::failed;
}

double Simplex::objective() const { return clp_->objectiveValue(); }
std::span<const double> Simplex::values() const { return {clp_->getColSolution(), static_cast<std::size_t>(columns())}; }
std::span<const double> Simplex::activities() const { return {clp_->getRowActivity(), static_cast<std::size_t>(rows())}; }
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

void Simplex::probe(std::vector<Probe>& probes, SparseVectors sums, int iterations, double cutoff,
                    const Deadline& deadline) {
  const int old_rows = rows();
  const int old_columns = columns();
  const std::vector<unsigned char> basis(clp_->statusArray(), clp_->statusArray() + old_rows + old_columns);
  std::fill(sums.lower.begin(), sums.lower.end(), 0);
  std::fill(sums.upper.begin(), sums.upper.end(), 0);
  add_rows(sums);
  SparseVectors totals;
  for (int row = old_rows; row < rows(); ++row) {
    totals.put(row, -1);
    totals.close(-1e6, 1e6);
  }
  add_columns(totals, std::vector<double>(totals.size(), 0));
  for (int sum = 0; sum < sums.size(); ++sum) {
    place_row(old_rows + sum, false);
    place_column(old_columns + sum, Place::basic);
  }

  std::vector<int> which;
  std::vector<double> down;
  std::vector<double> up;
  for (const Probe& probe : probes) {
    which.push_back(probe.column);
    down.push_back(probe.down);
    up.push_back(probe.up);
  }
  std::vector<double> solution(columns());
  std::vector<double*> solutions(2 * probes.size(), solution.data());
  std::vector<int> statuses(2 * probes.size(), 0);
  std::vector<int> steps(2 * probes.size(), 0);
  deadline_ = &deadline;
  clp_->setDualObjectiveLimit(cutoff);
  clp_->setMaximumIterations(iterations);
  clp_->setSpecialOptions(KNOB(SB_SPECIAL, 128));
  clp_->strongBranching(static_cast<int>(probes.size()), which.data(), up.data(), down.data(), solutions.data(),
                        statuses.data(), steps.data(), false, KNOB(SB_FINISH, 0));
  clp_->setSpecialOptions(KNOB(SPECIAL, 128));
  deadline_ = nullptr;
  count_work(1 + static_cast<int>(probes.size()) / 2, std::accumulate(steps.begin(), steps.end(), 0));
  // CLP leaves the probes after one that fails both ways untouched.
  bool reached = true;
  for (std::size_t index = 0; index < probes.size(); ++index) {
    probes[index].down = reached ? down[index] : 0;
    probes[index].up = reached ? up[index] : 0;
    reached = reached && std::min(down[index], up[index]) < unbounded;
  }
  remove_columns(range(old_columns, columns()));
  remove_rows(range(old_rows, rows()));
  clp_->copyinStatus(basis.data());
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
