// Wong's dual ascent on the directed cuts. The sites that reach a terminal by arcs of reduced cost 0 form a set that
// the root must enter; its multiplier is raised until one more arc into it is paid for. Small sets go first, and one is
// left only when it has outgrown the next by a quarter (Pajor, Uchoa and Werneck).
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "graph/link_graph.hpp"
#include "model/deadline.hpp"

namespace kconnect {

class DualAscent {
 public:
  /// Whether the terminals must be reached from a root, or reach one. With `either`, the cuts are undirected: both arcs
  /// of a link are paid for as one, and no root is needed.
  enum class Way : std::uint8_t { from_root, to_root, either };
  struct Cut {
    const std::vector<int>& set;
    double multiplier;
    int paid_link;   ///< One of whose arcs now has the reduced cost 0.
    bool backwards;  ///< That is the arc from its second end.
  };
  using OnCut = std::function<void(const Cut&)>;

  /// Each link is two arcs of its cost. Keeps a reference to the graph.
  explicit DualAscent(const LinkGraph& graph);

  /// No terminal may be a root. A second call spends what the first has left of the costs.
  void raise(const std::vector<int>& roots, const std::vector<int>& terminals, Way way, const Deadline& deadline,
             const OnCut& on_cut = {});

  [[nodiscard]] double bound() const { return bound_; }
  /// Of the arc along this link that starts at `tail`.
  [[nodiscard]] double reduced_cost(int link, int tail) const { return reduced_[arc(link, tail)]; }
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  struct Crossing {
    int arc;
    int outer;  ///< Its end outside the set.
  };

  [[nodiscard]] int arc(int link, int tail) const { return 2 * link + (graph_.edge(link).u == tail ? 0 : 1); }
  bool absorb(int site, Way way);
  bool pay_for_an_arc(Way way, const OnCut& on_cut);

  const LinkGraph& graph_;
  std::vector<double> reduced_;
  double bound_ = 0;
  std::int64_t work_ = 0;
  std::vector<char> ends_growth_;  // Roots, and other terminals that are still at work.
  std::vector<char> inside_;
  std::vector<int> set_;
  std::vector<Crossing> cut_;
  std::int64_t size_ = 0;  // Of the set, in arcs.
};

}  // namespace kconnect
