#include "separation/mod2_system.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>

#include "model/knob.hpp"

namespace kconnect {
namespace {

void toggle(std::vector<int>& set, const std::vector<int>& other, std::vector<int>& scratch) {
  scratch.resize(set.size() + other.size());
  const auto end = std::set_symmetric_difference(set.begin(), set.end(), other.begin(), other.end(), scratch.begin());
  set.assign(scratch.begin(), end);
}

}  // namespace

int Mod2System::add_unknown(double weight) {
  weights_.push_back(weight);
  return static_cast<int>(weights_.size()) - 1;
}

void Mod2System::add_equation(std::vector<int> unknowns, bool odd, int effort) {
  equations_.push_back({std::move(unknowns), odd, effort});
}

std::vector<Mod2System::Sum> Mod2System::light_odd_sums(int most_effort, std::mt19937_64& random,
                                                        const Deadline& deadline) const {
  const auto unknowns = static_cast<int>(weights_.size());
  std::vector<std::pair<double, int>> heaviest_first(unknowns);
  std::uniform_real_distribution<double> noise(1, 1 + KNOB(MOD2_NOISE, 0.1));
  for (int unknown = 0; unknown < unknowns; ++unknown) {
    heaviest_first[unknown] = {-weights_[unknown] * noise(random), unknown};
  }
  std::sort(heaviest_first.begin(), heaviest_first.end());
  std::vector<int> rank(unknowns);
  std::vector<double> weight(unknowns);
  for (int place = 0; place < unknowns; ++place) {
    rank[heaviest_first[place].second] = place;
    weight[place] = weights_[heaviest_first[place].second];
  }

  struct Working {
    std::vector<int> ranks;
    Sum sum;
    bool odd;
  };
  std::vector<Working> rows;
  rows.reserve(equations_.size());
  std::vector<std::vector<int>> led_by(unknowns);
  std::vector<Sum> found;
  const auto file = [&](int index) {
    Working& row = rows[index];
    if (row.sum.effort > most_effort) return;
    if (!row.ranks.empty()) led_by[row.ranks.front()].push_back(index);
    if (!row.odd) return;
    const double heavy = KNOB(MOD2_HEAVY, 0.96);
    row.sum.weight = 0;
    for (const int place : row.ranks) {
      if ((row.sum.weight += weight[place]) >= heavy) return;
    }
    found.push_back(row.sum);
  };
  for (const Equation& equation : equations_) {
    const auto index = static_cast<int>(rows.size());
    Working& row = rows.emplace_back(Working{equation.unknowns, {{index}, 0, equation.effort}, equation.odd});
    for (int& unknown : row.ranks) unknown = rank[unknown];
    std::sort(row.ranks.begin(), row.ranks.end());
    file(index);
  }

  std::vector<int> scratch;
  for (const std::vector<int>& leaders : led_by) {
    if (leaders.size() < 2) continue;
    if (deadline.passed()) break;
    const auto burden = [&](int index) { return rows[index].sum.effort + KNOB(MOD2_FILL, 2) * rows[index].ranks.size(); };
    const int pivot = *std::min_element(leaders.begin(), leaders.end(), [&](int a, int b) { return burden(a) < burden(b); });
    for (const int index : leaders) {
      if (index == pivot) continue;
      Working& row = rows[index];
      toggle(row.ranks, rows[pivot].ranks, scratch);
      toggle(row.sum.equations, rows[pivot].sum.equations, scratch);
      row.odd = row.odd != rows[pivot].odd;
      row.sum.effort = 0;
      for (const int equation : row.sum.equations) row.sum.effort += equations_[equation].effort;
      file(index);
    }
  }
  return found;
}

}  // namespace kconnect
