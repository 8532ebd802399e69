#include "graph/local_flow.hpp"

#include <algorithm>
#include <utility>

namespace kconnect {
namespace {
constexpr double saturated = 1e-9;
}

LocalFlow::LocalFlow(int nodes) : first_(nodes, -1), sink_(nodes, 0), visits_(nodes) {}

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

// One breadth-first search serves many paths, each through ever earlier layers of it, as in Dinic's method.
double LocalFlow::augment_along_search_tree(int source, double wanted) {
  // Once it has found flow, a search may grow as far again. Beyond that it is better begun anew.
  constexpr std::size_t near = 4;
  std::size_t last = near;
  visits_[source] = {++search_, 0, -1, -1};
  reached_.assign(1, source);
  double total = 0;
  for (std::size_t next = 0; next < reached_.size(); ++next) {
    const int from = reached_[next];
    for (int arc = first_[from]; arc >= 0 && visits_[from].layer != cut_off; arc = arcs_[arc].next) {
      const int to = arcs_[arc].to;
      if (arcs_[arc].residual <= saturated || on_source_side(to)) continue;
      if (sink_[to] == 0) {
        visits_[to] = {search_, visits_[from].layer + 1, arc, first_[to]};
        reached_.push_back(to);
        continue;
      }
      while (arcs_[arc].residual > saturated && find_way_back(arc)) {
        total += augment();
        if (total >= wanted) return total;
      }
    }
    if (total == 0) last = 2 * next + near;
    if (next > last) return total;
  }
  return total;
}

// Fills path_ with unsaturated arcs, from this one back to the source.
bool LocalFlow::find_way_back(int last_arc) {
  path_.assign(1, last_arc);
  while (!path_.empty()) {
    Visit& visit = visits_[arcs_[path_.back() ^ 1].to];
    if (visit.layer == 0) return true;
    const auto leads_back = [&](int arc) {
      const int from = arcs_[arc ^ 1].to;
      return arcs_[arc].residual > saturated && on_source_side(from) && visits_[from].layer < visit.layer;
    };
    while (visit.layer != cut_off && !leads_back(visit.entered_by)) {
      if (visit.untried < 0) {
        visit.layer = cut_off;
      } else {
        visit.entered_by = std::exchange(visit.untried, arcs_[visit.untried].next) ^ 1;
      }
    }
    visit.layer == cut_off ? path_.pop_back() : path_.push_back(visit.entered_by);
  }
  return false;
}

double LocalFlow::augment() {
  double amount = arcs_[path_.front()].residual;
  for (const int arc : path_) amount = std::min(amount, arcs_[arc].residual);
  for (const int arc : path_) {
    arcs_[arc].residual -= amount;
    arcs_[arc ^ 1].residual += amount;
    used_.push_back(arc);
  }
  return amount;
}

}  // namespace kconnect
