// Maximum flow from one node to a set of sinks, by shortest augmenting paths. A flow touches only the nodes that its
// searches reach, and is undone arc by arc, so it costs nothing for the far parts of the network.
#pragma once

#include <cstdint>
#include <vector>

namespace kconnect {

class LocalFlow {
 public:
  explicit LocalFlow(int nodes);

  void add_arc(int from, int to, double capacity, double capacity_back);
  void set_sink(int node, bool sink) { sink_[node] = sink ? 1 : 0; }

  /// The value of a maximum flow, or at least `enough`.
  double push(int source, double enough);

  /// After a push that fell short of `enough`: the smallest source side of a minimum cut.
  [[nodiscard]] const std::vector<int>& source_side() const { return reached_; }
  [[nodiscard]] bool on_source_side(int node) const { return visits_[node].search == search_; }
  /// Raises the arcs of that cut to this capacity; false if none was below it. Not the ways back of arcs.
  bool widen_cut(double capacity);
  /// The nodes that all searches so far have reached.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  struct Arc {
    int to;
    int next;
    double residual;
  };

  /// What the last search that reached a node knows of it.
  struct Visit {
    int search = 0;
    int layer = 0;
    int entered_by = 0;
    int untried = 0;  // The next arc out of the node, whose reverse may be another way in.
  };
  /// The layer of a node to which no way is left.
  static constexpr int cut_off = 1 << 30;

  double augment_along_search_tree(int source, double wanted);
  bool find_way_back(int last_arc);
  double augment();

  std::vector<Arc> arcs_;  // Arc a's reverse is a ^ 1.
  std::vector<double> capacity_;
  std::vector<int> first_;
  std::vector<char> sink_;
  std::vector<Visit> visits_;
  std::vector<int> path_;
  std::vector<int> reached_;
  std::vector<int> used_;
  int search_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace kconnect
