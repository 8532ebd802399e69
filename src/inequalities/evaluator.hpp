#pragma once

#include <vector>

#include "graph/link_graph.hpp"
#include "graph/support.hpp"
#include "inequalities/inequality.hpp"

namespace kconnect {

/// A row's coefficients on a list of links, in time proportional to the links at the row's own sites.
class Evaluator {
 public:
  explicit Evaluator(int sites) : label_(sites, 0) {}

  /// Calls add(edge index, amount) so that the amounts of each link sum to its coefficient.
  template <class Add>
  void for_each(const ValidInequality& row, const LinkGraph& graph, Add add) {
    for (const auto& member : row.members()) label_[member.site] = member.label;
    ++row_stamp_;
    const int silent = row.silent_label();
    for (const auto& member : row.members()) {
      if (member.label == silent) continue;
      for (const LinkGraph::Arc& arc : graph.at(member.site)) {
        const int other = label_[arc.to];
        if (other != 0 && arc.to < member.site) continue;
        if (const int value = coefficient(row, member.label, other); value != 0) add(arc.edge, value);
      }
    }
    for (const auto& member : row.members()) label_[member.site] = 0;
    for (const auto& exception : row.exceptions()) {
      if (const int edge = graph.find(exception.link); edge >= 0) add(edge, -exception.less);
    }
  }

  /// Negative if the row is violated.
  double slack(const ValidInequality& row, const Support& support) {
    double sum = -row.rhs();
    for_each(row, support.graph, [&](int edge, int amount) { sum += amount * support.x[edge]; });
    return sum;
  }

 private:
  // The same pairs of labels come up again and again, and a parity row's coefficient is a sum over its rows.
  int coefficient(const ValidInequality& row, int label, int other) {
    if (label >= cached_labels || other >= cached_labels) return row.coefficient(label, other);
    Cached& cached = cache_[label * cached_labels + other];
    if (cached.stamp != row_stamp_) cached = {row_stamp_, row.coefficient(label, other)};
    return cached.value;
  }

  struct Cached {
    std::uint64_t stamp = 0;
    int value = 0;
  };
  static constexpr int cached_labels = 48;

  std::vector<int> label_;
  std::vector<Cached> cache_ = std::vector<Cached>(std::size_t{cached_labels} * cached_labels);
  std::uint64_t row_stamp_ = 0;
};

/// Sums amounts by index, and visits and clears only the indices that were touched.
class SparseSum {
 public:
  void add(int index, int amount) {
    if (index >= static_cast<int>(sum_.size())) sum_.resize(2 * static_cast<std::size_t>(index) + 1, 0);
    if (sum_[index] == 0) touched_.push_back(index);
    sum_[index] += amount;
  }

  [[nodiscard]] int operator[](int index) const { return index < static_cast<int>(sum_.size()) ? sum_[index] : 0; }

  /// Calls visit(index, sum) once for each sum that is not 0, and starts afresh.
  template <class Visit>
  void drain(Visit visit) {
    for (const int index : touched_) {
      if (sum_[index] != 0) visit(index, sum_[index]);
      sum_[index] = 0;
    }
    touched_.clear();
  }

 private:
  std::vector<int> sum_;
  std::vector<int> touched_;
};

}  // namespace kconnect
