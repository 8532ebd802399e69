// Exact separation of cuts and node cuts for the SCIP peer, which compiles and loads this file. Its time is not
// charged to SCIP: it is C++ only so that the benchmark ends sooner.
#include <algorithm>
#include <cstdint>
#include <vector>

namespace {

/// Site v is an arc of capacity 1 from node 2v to node 2v+1. Arc a's reverse is a^1.
class SplitNetwork {
 public:
  explicit SplitNetwork(int sites) : sites_(sites), out_(2 * sites) {
    for (int site = 0; site < sites; ++site) add_arc(2 * site, 2 * site + 1, 1);
  }

  void add_link(int u, int v, double x) {
    add_arc(2 * u + 1, 2 * v, x);
    add_arc(2 * v + 1, 2 * u, x);
  }

  [[nodiscard]] std::vector<int> breadth_first() const {
    std::vector<int> order;
    std::vector<bool> seen(sites_);
    const auto visit = [&](int site) {
      if (!seen[site]) order.push_back(site);
      seen[site] = true;
    };
    for (int next = 0, root = 0; next < sites_; ++next) {
      while (next == static_cast<int>(order.size())) visit(root++);
      for (const int arc : out_[2 * order[next] + 1]) visit(head_[arc] / 2);
    }
    return order;
  }

  /// If less than `needed` can flow, marks each site as on the source's side (1), failed (0) or beyond (-1).
  bool cut_below(double needed, int source, const std::vector<bool>& sinks, std::int8_t* sides) {
    room_ = capacity_;
    while (needed > 1e-4) {
      const int sink = search(source, sinks);
      if (sink < 0) {
        for (int v = 0; v < sites_; ++v) sides[v] = reached(2 * v + 1) ? 1 : reached(2 * v) ? 0 : -1;
        return true;
      }
      double pushed = needed;
      for (int node = sink; node != source; node = tail_of(node)) pushed = std::min(pushed, room_[entered_by_[node]]);
      for (int node = sink; node != source; node = tail_of(node)) {
        room_[entered_by_[node]] -= pushed;
        room_[entered_by_[node] ^ 1] += pushed;
      }
      needed -= pushed;
    }
    return false;
  }

 private:
  void add_arc(int tail, int head, double capacity) {
    out_[tail].push_back(static_cast<int>(head_.size()));
    out_[head].push_back(static_cast<int>(head_.size()) + 1);
    head_.insert(head_.end(), {head, tail});
    capacity_.insert(capacity_.end(), {capacity, 0});
  }

  [[nodiscard]] bool reached(int node) const { return entered_by_[node] >= 0; }
  [[nodiscard]] int tail_of(int node) const { return head_[entered_by_[node] ^ 1]; }

  int search(int source, const std::vector<bool>& sinks) {
    entered_by_.assign(out_.size(), -1);
    entered_by_[source] = 0;
    std::vector<int> queue{source};
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (const int arc : out_[queue[next]]) {
        if (room_[arc] <= 1e-9 || reached(head_[arc])) continue;
        entered_by_[head_[arc]] = arc;
        if (sinks[head_[arc]]) return head_[arc];
        queue.push_back(head_[arc]);
      }
    }
    return -1;
  }

  int sites_;
  std::vector<std::vector<int>> out_;
  std::vector<int> head_;
  std::vector<double> capacity_;
  std::vector<double> room_;
  std::vector<int> entered_by_;
};

}  // namespace

/// Even's test: the first k sites in pairs, then each other site against all before it. `x` holds the pairs u < v row
/// by row. Writes one row of `sides` for each violated cut, at most k² + sites of them, and returns their number.
extern "C" int weak_cuts(int sites, int k, const double* x, std::int8_t* sides) {
  SplitNetwork network(sites);
  for (int u = 0; u < sites; ++u) {
    for (int v = u + 1; v < sites; ++v, ++x) {
      if (*x > 1e-7) network.add_link(u, v, *x);
    }
  }
  const std::vector<int> order = network.breadth_first();
  int found = 0;
  const auto test = [&](int site, const std::vector<bool>& sinks) {
    if (network.cut_below(k, 2 * site + 1, sinks, sides + found * sites)) ++found;
  };
  std::vector<bool> before(2 * sites);
  for (int later = 0; later < sites; ++later) {
    for (int earlier = 0; later < k && earlier < later; ++earlier) {
      std::vector<bool> one(2 * sites);
      one[2 * order[earlier]] = true;
      test(order[later], one);
    }
    if (later >= k) test(order[later], before);
    before[2 * order[later] + 1] = true;
  }
  return found;
}
