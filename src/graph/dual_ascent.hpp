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
  struct Cut {
    const std::vector<int>& set;
    bool on_rings;  ///< Two ring links cross it; else an arc may enter it instead.
    double gain;    ///< For the bound.
  };
  using OnCut = std::function<void(const Cut&)>;

  /// Each link is two arcs of its cost. Keeps a reference to the graph.
  explicit DualAscent(const LinkGraph& graph);

  /// Call it once. The sites of need 1 go first, and may end at any of a greater need. `served` has all that have a
  /// need but the roots, one for each group; its order settles ties.
  void raise(const std::vector<int>& need, const std::vector<int>& roots, const std::vector<int>& served,
             const Deadline& deadline, const OnCut& on_cut = {});

  [[nodiscard]] double bound() const { return bound_; }
  /// Of the arc along this link that starts at `tail`.
  [[nodiscard]] double reduced_cost(int link, int tail) const { return reduced_[arc(link, tail)]; }
  /// Of the link as one on a ring, if any site needs 2.
  [[nodiscard]] double reduced_ring_cost(int link) const { return reduced_[ring(link)] / 2; }

 private:
  enum class Way : std::uint8_t { by_an_arc, by_two_links };
  struct Crossing {
    int arc;
    int outer;  ///< Its end outside the set.
  };

  [[nodiscard]] int arc(int link, int tail) const { return 2 * link + (graph_.edge(link).u == tail ? 0 : 1); }
  [[nodiscard]] int ring(int link) const { return 2 * graph_.edge_count() + link; }
  void grow(const std::vector<int>& roots, const std::vector<int>& terminals, Way way, const Deadline& deadline,
            const OnCut& on_cut);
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
