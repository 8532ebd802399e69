// Disjoint paths in a Network, by augmenting searches that touch only the sites that they reach.
//
// Between two sites the search grows from both ends, the smaller first, so that a small cut is found in time
// proportional to its smaller side. Against node failures the paths are kept as a matching of each site to its
// successor, an unused site being its own: an augmenting path then needs no split graph.
//
// A search that is stuck can go on over spare links by Dijkstra's method, with the bought ones free. That crosses any
// number of nested cuts in one pass, as along a valley, and at the least weight.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

#include "heuristics/network.hpp"

namespace kconnect {

class Paths {
 public:
  enum class Verdict { enough, cut, gave_up };

  explicit Paths(const Network& network);

  /// Whether k disjoint paths join s and t. Gives up after looking at about `effort` sites.
  Verdict between(int s, int t, int effort = std::numeric_limits<int>::max());

  /// The number of disjoint paths, up to k, from s to other sites, of which at most room[v] end at v (and at most
  /// one against node failures). Fewer than k leave a cut. `room` is restored.
  int fan(int s, std::vector<int>& room);

  /// After a cut: the lightest spare options that would make one more path. If there are none, the cut moves on to one
  /// that no option crosses.
  std::vector<int> lightest_way_across(const std::function<double(int)>& weight);

  /// The last cut: these sites reach the rest only through failed sites and a few links, fewer than k together.
  [[nodiscard]] const std::vector<int>& side() const { return queue_[cut_end_]; }
  [[nodiscard]] const std::vector<int>& failed() const { return failed_sites_; }
  [[nodiscard]] bool inside(int site) const { return sites_[site].seen[cut_end_] == stamp_; }
  [[nodiscard]] bool beyond(int site) const { return !inside(site) && failed_[site] != stamp_; }

  /// The sites looked at so far: a measure of time that is the same in every run.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  // Arrays of two are indexed by the end that a search grows from: 0 for s, 1 for t.
  struct SiteState {
    std::array<std::uint32_t, 2> seen{};
    std::array<int, 2> mate{};  ///< Its neighbour on its path, towards that end.
  };
  struct Step {
    int from;
    Network::Arc arc;
  };

  void reset();
  void start_search(int s, int t);
  Verdict search_between(int s, int t, bool adjacent, std::int64_t work_limit);
  bool search_fan(int s, std::vector<int>& room);
  template <class Arrived>
  bool expand(int end, int site, Arrived arrived);
  void route(int end, const Step& step);
  void route_back(int end, int site);
  void mark_cut(int end);
  [[nodiscard]] bool is_goal(int end, int site) const;
  [[nodiscard]] int exit_after(int end, int site) const { return nodes_fail_ ? sites_[site].mate[end] : site; }
  void reach(int end, int site, const Step& step);
  [[nodiscard]] std::vector<int> spare_links_to(int site, std::vector<int> links) const;

  const Network& network_;
  bool nodes_fail_;
  std::vector<SiteState> sites_;
  std::array<std::vector<Step>, 2> parent_;
  std::array<std::vector<int>, 2> queue_;
  std::vector<int> tail_;                   ///< Against link failures: the site at which a path enters the link, or -1.
  std::vector<int> used_;                   ///< The sites, or links, to reset.
  const std::vector<int>* room_ = nullptr;  ///< Of the last fan; null after a search between two sites.
  std::vector<int> ends_;
  std::vector<int> failed_sites_;
  std::vector<std::uint32_t> failed_;
  std::uint32_t stamp_ = 0;
  int cut_end_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace kconnect
