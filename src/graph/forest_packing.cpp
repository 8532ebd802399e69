#include "graph/forest_packing.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "model/disjoint_sets.hpp"

namespace kconnect {
namespace {

class PebbleGame {
 public:
  explicit PebbleGame(int nodes)
      : tight_(nodes), spare_(nodes, 1), carried_(nodes), seen_(nodes, 0), entered_by_(nodes) {}

  /// A tight set is one node from then on.
  int leader(int node) { return tight_.root(node); }

  void add(const Tie& tie) {
    const int a = leader(tie.a);
    const int b = leader(tie.b);
    if (a == b) return;
    // A little more than fits shows whether the link makes a set tight.
    while (spare_[a] + spare_[b] < 1 + tie.weight + nothing) {
      if (!pass_load_on(a, b)) return contract_reached();
    }
    const double on_a = std::min(spare_[a], tie.weight);
    const auto index = static_cast<int>(loads_.size());
    loads_.push_back({b, 0});
    loads_.push_back({a, 0});
    carry(index, on_a);
    carry(index + 1, tie.weight - on_a);
    spare_[a] -= on_a;
    spare_[b] -= tie.weight - on_a;
  }

 private:
  /// What one end of a link carries. The other end's is at index ^ 1.
  struct Load {
    int other_end;
    double weight;
    bool listed = false;
  };
  static constexpr double nothing = 1e-9;

  int carrier(int load) { return leader(loads_[load ^ 1].other_end); }

  void carry(int load, double more) {
    loads_[load].weight += more;
    if (!std::exchange(loads_[load].listed, true)) carried_[carrier(load)].push_back(load);
  }

  bool pass_load_on(int a, int b) {
    reached_ = {a, b};
    seen_[a] = seen_[b] = ++search_;
    for (std::size_t next = 0; next < reached_.size(); ++next) {
      for (const int load : carried_[reached_[next]]) {
        const int to = leader(loads_[load].other_end);
        if (loads_[load].weight <= nothing || seen_[to] == search_) continue;
        seen_[to] = search_;
        entered_by_[to] = load;
        reached_.push_back(to);
        if (spare_[to] <= nothing) continue;
        shift_towards(to, a, b);
        return true;
      }
    }
    return false;
  }

  void shift_towards(int end, int a, int b) {
    double amount = spare_[end];
    for (int node = end; node != a && node != b; node = carrier(entered_by_[node])) {
      amount = std::min(amount, loads_[entered_by_[node]].weight);
    }
    spare_[end] -= amount;
    int node = end;
    for (; node != a && node != b; node = carrier(entered_by_[node])) {
      loads_[entered_by_[node]].weight -= amount;
      carry(entered_by_[node] ^ 1, amount);
    }
    spare_[node] += amount;
  }

  // All that these nodes carry is of links between them.
  void contract_reached() {
    for (const int node : reached_) {
      tight_.join(reached_.front(), node);
      for (const int load : std::exchange(carried_[node], {})) loads_[load].listed = false;
    }
    spare_[leader(reached_.front())] = 1;
  }

  DisjointSets tight_;
  std::vector<double> spare_;
  std::vector<Load> loads_;
  std::vector<std::vector<int>> carried_;
  std::vector<int> seen_;
  std::vector<int> entered_by_;
  std::vector<int> reached_;
  int search_ = 0;
};

}  // namespace

WeakestPartition weakest_partition(int nodes, std::vector<Tie> ties) {
  std::ranges::stable_sort(ties, std::greater(), &Tie::weight);  // The heavy ones contract much at once.
  PebbleGame game(nodes);
  for (const Tie& tie : ties) game.add(tie);
  WeakestPartition weakest{std::vector<int>(nodes, -1)};
  for (int node = 0; node < nodes; ++node) {
    int& part = weakest.part_of[game.leader(node)];
    if (part < 0) part = weakest.parts++;
    weakest.part_of[node] = part;
  }
  weakest.slack = 1 - weakest.parts;
  for (const Tie& tie : ties) weakest.slack += weakest.part_of[tie.a] != weakest.part_of[tie.b] ? tie.weight : 0;
  return weakest;
}

}  // namespace kconnect
