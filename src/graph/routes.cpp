// Disjoint paths of least total length: a minimum-cost flow by successive shortest paths, each found by Dijkstra's
// method under the potentials of the one before (Suurballe). A maximum flow of its own gives the cut that bounds them.
#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "graph/distances.hpp"
#include "graph/served_network.hpp"
#include "kconnect/check.hpp"
#include "kconnect/error.hpp"
#include "model/instance.hpp"

namespace kconnect {
namespace {

using menger::ServedNetwork;

class RouteFlow {
 public:
  RouteFlow(const ServedNetwork& network, int from, const std::vector<int>& goals)
      : source_(2 * from + 1),
        sink_(2 * network.size()),
        first_(sink_ + 1, -1),
        potential_(sink_ + 1),
        distances_(sink_ + 1) {
    constexpr int plenty = std::numeric_limits<int>::max();
    for (int site = 0; site < network.size(); ++site) {
      add_arc(2 * site, 2 * site + 1, network.can_fail[site] != 0 ? 1 : plenty, 0);
    }
    for (const int goal : goals) add_arc(2 * goal + 1, sink_, plenty, 0);
    // A trifle for each free link keeps a path from wandering among them. Rounding can hide it, and so leave
    // cycles in the flow.
    double least = std::numeric_limits<double>::infinity();
    for (const Link& link : network.links) least = link.cost > 0 ? std::min(least, link.cost) : least;
    trifle_ = 1e-9 * std::min(least, 1.0);
    first_link_arc_ = static_cast<int>(arcs_.size());
    for (const Link& link : network.links) {
      add_arc(2 * link.source + 1, 2 * link.target, 1, std::max(link.cost, trifle_));
      add_arc(2 * link.target + 1, 2 * link.source, 1, std::max(link.cost, trifle_));
    }
  }

  bool augment() {
    distances_.clear();
    distances_.offer(source_, 0);
    for (int node = distances_.take(); node != sink_; node = distances_.take()) {
      if (node == Distances::none) return false;
      for (int index = first_[node]; index >= 0; index = arcs_[index].next) {
        const Arc& arc = arcs_[index];
        if (arc.room == 0) continue;
        const double reduced = std::max(arc.length + potential_[node] - potential_[arc.head], 0.0);
        distances_.offer(arc.head, distances_[node] + reduced, index);
      }
    }
    for (int node = 0; node <= sink_; ++node) potential_[node] += std::min(distances_[node], distances_[sink_]);
    for (int node = sink_; node != source_; node = arcs_[distances_.via(node) ^ 1].head) send(distances_.via(node));
    return true;
  }

  /// Two paths that pass a link in opposite directions swap their ends instead.
  void cancel_opposites() {
    for (int there = first_link_arc_; there < std::ssize(arcs_); there += 4) {
      const int back = there + 2;
      if (arcs_[there].room > 0 || arcs_[back].room > 0) continue;
      for (const int arc : {there, back, arcs_[there].head, arcs_[back].head}) send(arc ^ 1);
    }
  }

  /// Takes one path out of the flow, less any cycles: its length, and its sites.
  std::pair<double, std::vector<int>> take_path() {
    std::vector<int> sites;
    std::vector<double> lengths = {0};  // Up to each site.
    std::vector<char> on_path(sink_ / 2);
    for (int node = source_; node != sink_;) {
      if (node % 2 == 1) {
        for (; on_path[node / 2] != 0; sites.pop_back()) on_path[sites.back()] = 0;
        on_path[sites.emplace_back(node / 2)] = 1;
        lengths.resize(sites.size());
      }
      int index = first_[node];
      while (index % 2 == 1 || arcs_[index ^ 1].room == 0) index = arcs_[index].next;
      send(index ^ 1);
      if (node % 2 == 1) lengths.push_back(lengths.back() + (arcs_[index].length > trifle_ ? arcs_[index].length : 0));
      node = arcs_[index].head;
    }
    return {lengths.back(), std::move(sites)};
  }

 private:
  // Site v is arc 2v, from node 2v to node 2v + 1. Arc a ^ 1 undoes arc a.
  struct Arc {
    int head;
    int next;
    int room;
    double length;
  };

  void add_arc(int tail, int head, int room, double length) {
    const auto index = static_cast<int>(arcs_.size());
    arcs_.push_back({head, std::exchange(first_[tail], index), room, length});
    arcs_.push_back({tail, std::exchange(first_[head], index + 1), 0, -length});
  }

  void send(int arc) {
    --arcs_[arc].room;
    ++arcs_[arc ^ 1].room;
  }

  int source_;
  int sink_;
  int first_link_arc_ = 0;
  double trifle_ = 0;
  std::vector<Arc> arcs_;
  std::vector<int> first_;
  std::vector<double> potential_;
  Distances distances_;
};

Witness cut_between(const ServedNetwork& network, int from, const std::vector<int>& goals) {
  menger::MixedPaths paths(network.links, network.can_fail);
  for (const int goal : goals) paths.set_target(goal, menger::MixedPaths::Target::yes);
  Witness cut = network.named(paths.cut(from, std::numeric_limits<int>::max()).value());
  cut.cut_off = paths.side();
  std::ranges::sort(cut.cut_off);
  return cut;
}

void validate_ends(const Problem& problem, int from, std::optional<int> to) {
  for (const int site : {from, to.value_or(from)}) {
    if (site < 0 || site >= std::ssize(problem.sites)) {
      throw InputError(
          fmt::format("a route cannot end at site {}: there are only {} sites", site, problem.sites.size()));
    }
  }
  const std::string& name = problem.sites[from].name;
  if (to == from) throw InputError(fmt::format("a route needs two different sites, not {} twice", name));
  if (!to && !has_supplies(problem)) {
    throw InputError(fmt::format("a route from {} needs a second site, or supplies to lead to", name));
  }
}

}  // namespace

Routes find_routes(const Problem& problem, int from, std::optional<int> to, Failures failures) {
  validate(problem);
  validate_ends(problem, from, to);
  if (!to && problem.sites[from].supply) return {from, to, {{from}}, {0}, std::nullopt};
  std::vector<Link> links = problem.links;
  std::ranges::stable_sort(links, {}, &Link::cost);  // Where parallel links count as one, the first stays.
  ServedNetwork network(problem, std::move(links), 1, failures);
  if (to) network.can_fail[*to] = 0;
  const std::vector<int> goals = to ? std::vector{*to} : network.supplies;

  Routes routes{from, to, {}, {}, cut_between(network, from, goals)};
  const std::size_t count = routes.cut->failed_nodes.size() + routes.cut->failed_links.size();
  RouteFlow flow(network, from, goals);
  for (std::size_t path = 0; path < count; ++path) {
    if (!flow.augment()) throw InternalError("there are fewer routes than their cut allows");
  }
  flow.cancel_opposites();
  std::vector<std::pair<double, std::vector<int>>> paths(count);
  for (auto& path : paths) path = flow.take_path();
  std::ranges::sort(paths);
  for (auto& [length, sites] : paths) {
    routes.lengths.push_back(length);
    routes.paths.push_back(std::move(sites));
  }
  return routes;
}

}  // namespace kconnect
