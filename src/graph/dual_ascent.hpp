// Wong's dual ascent, on the cuts of model/orientation.hpp. The sites that reach a terminal by arcs of reduced cost 0
// form a set that the root must enter; its multiplier is raised until one more arc into it is paid for. Small sets go
// first, and one is left only when it has outgrown the next by a quarter (Pajor, Uchoa and Werneck).
//
// A ring link counts as half of each of its arcs, so the mean of their reduced costs is left for the cuts on rings.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "graph/link_graph.hpp"
#include "model/deadline.hpp"

namespace kconnect {

class DualAscent {
 public:
  enum class Way : std::uint8_t { by_an_arc, by_two_links };
  struct Cut {
    const std::vector<int>& set;
    double gain;  ///< For the bound.
  };
  using OnCut = std::function<void(const Cut&)>;

  /// Each link is two arcs of its cost. Keeps a reference to the graph.
  explicit DualAscent(const LinkGraph& graph);

  /// No terminal may be a root. Raise by arcs first, and then by links.
  void raise(const std::vector<int>& roots, const std::vector<int>& terminals, Way way, const Deadline& deadline,
             const OnCut& on_cut = {});

  [[nodiscard]] double bound() const { return bound_; }
  /// Of the arc along this link that starts at `tail`.
  [[nodiscard]] double reduced_cost(int link, int tail) const { return reduced_[arc(link, tail)]; }
  /// Of the link as one on a ring, once the bound has been raised by links.
  [[nodiscard]] double reduced_ring_cost(int link) const { return reduced_[ring(link)] / 2; }

 private:
  struct Crossing {
    int arc;
    int outer;  ///< Its end outside the set.
  };

  [[nodiscard]] int arc(int link, int tail) const { return 2 * link + (graph_.edge(link).u == tail ? 0 : 1); }
  [[nodiscard]] int ring(int link) const { return 2 * graph_.edge_count() + link; }
  bool absorb(int site, Way way);
  bool pay_for_an_arc(Way way, const OnCut& on_cut);

  const LinkGraph& graph_;
  std::vector<double> reduced_;  // Of the arcs; then, doubled, of the ring links.
  double bound_ = 0;
  std::vector<char> ends_growth_;  // Roots, and other terminals that are still at work.
  std::vector<char> inside_;
  std::vector<int> set_;
  std::vector<Crossing> cut_;
  std::int64_t size_ = 0;  // Of the set, in arcs.
};

}  // namespace kconnect
