#include "graph/local_flow.hpp"

#include <algorithm>

namespace kconnect {
namespace {
constexpr double saturated = 1e-9;
}

LocalFlow::LocalFlow(int nodes) : first_(nodes, -1), sink_(nodes, 0), seen_(nodes, 0), entered_by_(nodes) {}

void LocalFlow::add_arc(int from, int to, double capacity, double capacity_back) {
  const auto index = static_cast<int>(arcs_.size());
  arcs_.push_back({to, first_[from], capacity});
  arcs_.push_back({from, first_[to], capacity_back});
  first_[from] = index;
  first_[to] = index + 1;
  capacity_.push_back(capacity);
  capacity_.push_back(capacity_back);
}

double LocalFlow::push(int source, double enough) {
  double total = 0;
  while (total < enough) {
    const double more = augment_along_search_tree(source, enough - total);
    work_ += std::ssize(reached_);
    if (more == 0) break;
    total += more;
  }
  for (const int arc : used_) {
    arcs_[arc].residual = capacity_[arc];
    arcs_[arc ^ 1].residual = capacity_[arc ^ 1];
  }
  used_.clear();
  return total;
}

bool LocalFlow::widen_cut(double capacity) {
  bool widened = false;
  for (const int node : reached_) {
    for (int arc = first_[node]; arc >= 0; arc = arcs_[arc].next) {
      if (arc % 2 == 1 || on_source_side(arcs_[arc].to) || capacity_[arc] >= capacity) continue;
      arcs_[arc].residual = capacity_[arc] = capacity;
      widened = true;
    }
  }
  return widened;
}

// One breadth-first search serves several paths: it goes on until a path turns out to be saturated already.
double LocalFlow::augment_along_search_tree(int source, double wanted) {
  seen_[source] = ++search_;
  reached_.assign(1, source);
  double total = 0;
  for (std::size_t next = 0; next < reached_.size(); ++next) {
    for (int arc = first_[reached_[next]]; arc >= 0; arc = arcs_[arc].next) {
      const int to = arcs_[arc].to;
      if (arcs_[arc].residual <= saturated || seen_[to] == search_) continue;
      if (sink_[to] != 0) {
        const double more = augment(source, arc);
        total += more;
        if (more == 0 || total >= wanted) return total;
        continue;
      }
      seen_[to] = search_;
      entered_by_[to] = arc;
      reached_.push_back(to);
    }
    if (total > 0 && next > 64) return total;
  }
  return total;
}

double LocalFlow::augment(int source, int last_arc) {
  const auto walk_back = [&](auto visit) {
    for (int arc = last_arc;; arc = entered_by_[arcs_[arc ^ 1].to]) {
      visit(arc);
      if (arcs_[arc ^ 1].to == source) return;
    }
  };
  double amount = arcs_[last_arc].residual;
  walk_back([&](int arc) { amount = std::min(amount, arcs_[arc].residual); });
  if (amount <= saturated) return 0;
  walk_back([&](int arc) {
    arcs_[arc].residual -= amount;
    arcs_[arc ^ 1].residual += amount;
    used_.push_back(arc);
  });
  return amount;
}

}  // namespace kconnect
