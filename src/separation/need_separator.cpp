// Exact separation of the cuts of a requirement with Needs. Each served site sends a flow to those before it.
//
// Among relays, the least cut is most often one of many that the LP can dodge at next to no cost. So a flow that falls
// short is sent again through all the LP's links, each a little wider than its value, which favours cuts of few links;
// and again after each cut has been widened, which gives several disjoint cuts at once (Koch and Martin).
#include <algorithm>
#include <utility>

#include "graph/local_flow.hpp"
#include "inequalities/arc_cut.hpp"
#include "model/orientation.hpp"
#include "separation/separators.hpp"

namespace kconnect {
namespace {

constexpr double creep = 1e-3;
constexpr int most_nested_cuts = 5;

/// One network twice: on the solution's links as they are, and on all the LP's links, widened.
class CutFinder {
 public:
  /// `add_link(flow, link, capacity)` gives a link its arcs.
  template <class AddLink>
  CutFinder(Round& round, int nodes, AddLink add_link) : round_(round), exact_(nodes), wide_(nodes) {
    const Support& support = round.support;
    for (const Edge& link : round.core.edges()) {
      const int edge = support.graph.find(link);
      if (edge >= 0) add_link(exact_, link, support.x[edge]);
      add_link(wide_, link, (edge < 0 ? 0 : support.x[edge]) + creep);
    }
  }

  void add_arc(int from, int to, double capacity) {
    for (LocalFlow* flow : {&exact_, &wide_}) flow->add_arc(from, to, capacity, 0);
  }
  void set_sink(int node, bool sink) {
    for (LocalFlow* flow : {&exact_, &wide_}) flow->set_sink(node, sink);
  }

  /// Offers `row_of(flow)` for the cuts that keep less than `wanted` from flowing to the sinks.
  template <class RowOf>
  void test(int source, int wanted, RowOf row_of) {
    const double enough = wanted - 2 * least_violation;
    if (round_.over() || exact_.push(source, enough) >= enough) return;
    int found = 0;
    for (; found < most_nested_cuts && wide_.push(source, enough) < enough; ++found) {
      round_.offer(row_of(wide_));
      if (!wide_.widen_cut(1)) break;
    }
    // If the wide network hides all cuts, the LP must still learn of one.
    if (found == 0) round_.offer(row_of(exact_));
  }

 private:
  Round& round_;
  LocalFlow exact_;
  LocalFlow wide_;
};

/// By descending need, and else at random.
std::vector<int> sites_to_test(Round& round, std::vector<int> served, int least_need) {
  const std::vector<int>& need = round.support.requirement.needs->need;
  std::erase_if(served, [&](int site) { return need[site] < least_need; });
  std::shuffle(served.begin(), served.end(), round.random);
  std::ranges::stable_sort(served, {}, [&](int site) { return -need[site]; });
  return served;
}

/// A site that can fail is an arc from node v to node n + v. Any other is node v alone.
class UndirectedSearch {
 public:
  explicit UndirectedSearch(Round& round)
      : round_(round),
        needs_(*round.support.requirement.needs),
        n_(needs_.size()),
        finder_(round, 2 * n_, [&](LocalFlow& flow, const Edge& lane, double capacity) {
          const Lanes lanes(round.support.requirement);
          if (needs_.oriented && !lanes.is_ring(lane)) return;
          const Edge link = lanes.link_under(lane);
          flow.add_arc(way_out(link.u), link.v, capacity, 0);
          flow.add_arc(way_out(link.v), link.u, capacity, 0);
        }) {
    for (int site = 0; site < n_; ++site) {
      if (needs_.can_fail[site] != 0) finder_.add_arc(site, n_ + site, 1);
    }
  }

  // Until so many sites have gone before that one of them must survive, each pair is tested by itself.
  void search(const std::vector<int>& order) {
    std::size_t paired = 0;
    while (paired < order.size() && std::cmp_less(paired, needs_.need[order[paired]]) &&
           (paired == 0 || needs_.can_fail[order[paired - 1]] != 0)) {
      for (std::size_t other = 0; other < paired; ++other) {
        finder_.set_sink(order[other], true);
        test(order[paired]);
        finder_.set_sink(order[other], false);
      }
      ++paired;
    }
    for (std::size_t next = 0; next < order.size(); ++next) {
      if (next >= paired) test(order[next]);
      finder_.set_sink(way_out(order[next]), true);
    }
  }

 private:
  [[nodiscard]] int way_out(int site) const { return needs_.can_fail[site] != 0 ? n_ + site : site; }

  void test(int source) {
    finder_.test(way_out(source), needs_.need[source], [&](const LocalFlow& flow) {
      std::vector<int> set;
      std::vector<int> failed;
      for (const int node : flow.source_side()) {
        const int site = node % n_;
        if (node == way_out(site)) set.push_back(site);
        if (!flow.on_source_side(way_out(site))) failed.push_back(site);
      }
      return make_ring_cut(round_.support.requirement, std::move(set), std::move(failed));
    });
  }

  Round& round_;
  const Needs& needs_;
  int n_;
  CutFinder finder_;
};

}  // namespace

// The flows run against the arcs. A set with a site of need 2 is left to the cuts on rings.
void separate_arc_cuts(Round& round) {
  const Requirement& requirement = round.support.requirement;
  const Needs& needs = *requirement.needs;
  const Lanes lanes(requirement);
  CutFinder finder(round, needs.size(), [&](LocalFlow& flow, const Edge& lane, double capacity) {
    const Edge link = lanes.link_under(lane);
    if (!lanes.is_ring(lane)) return flow.add_arc(link.other(lane.u), lane.u, capacity, 0);
    flow.add_arc(link.u, link.v, capacity / 2, 0);
    flow.add_arc(link.v, link.u, capacity / 2, 0);
  });
  for (const std::vector<int>& served : needs.served) {
    if (!served.empty()) finder.set_sink(served.front(), true);
    for (const int site : sites_to_test(round, served, 1)) {
      if (site != served.front() && needs.need[site] == 1) {
        finder.test(site, 1, [&](const LocalFlow& flow) { return make_arc_cut(requirement, flow.source_side()); });
      }
      finder.set_sink(site, true);
    }
  }
}

void separate_need_cuts(Round& round) {
  const Needs& needs = *round.support.requirement.needs;
  UndirectedSearch search(round);
  for (const std::vector<int>& served : needs.served)
    search.search(sites_to_test(round, served, needs.oriented ? 2 : 1));
}

}  // namespace kconnect
