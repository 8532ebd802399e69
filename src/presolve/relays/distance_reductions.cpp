// Each test shows that a tree which does otherwise can be mended at no greater cost (Duin and Volgenant; Polzin and
// Vahdati Daneshmand).
#include <algorithm>
#include <array>
#include <bit>

#include "graph/distances.hpp"
#include "presolve/relays/reductions.hpp"
#include "presolve/relays/steiner_distances.hpp"

namespace kconnect::relays {
namespace {

/// Dijkstra's method from `start`, below `limit` and for a bounded number of links. Calls visit(from, to, length).
template <class Visit>
void look_around(const LinkGraph& graph, int start, double limit, Distances& distances, Visit visit) {
  constexpr int most_links = 150;
  distances.clear();
  distances.offer(start, 0);
  std::ptrdiff_t effort = -std::ssize(graph.at(start));
  for (int site = distances.take(); site != Distances::none && effort < most_links; site = distances.take()) {
    for (const auto [to, link] : graph.at(site)) {
      const double length = distances[site] + graph.edge(link).cost;
      if (length > limit) continue;
      visit(site, to, length);
      distances.offer(to, length);
    }
    effort += std::ssize(graph.at(site));
  }
}

constexpr int largest_bypassed_degree = 4;
using Spans = std::array<std::array<double, largest_bypassed_degree>, largest_bypassed_degree>;

/// The length of a shortest tree on a set of a relay's neighbours.
double spanning_length(const Spans& spans, unsigned members) {
  double total = 0;
  for (unsigned joined = members & -members; joined != members;) {
    std::pair<double, int> nearest(Distances::far, std::countr_zero(members & ~joined));
    for (int from = 0; from < largest_bypassed_degree; ++from) {
      for (int to = 0; to < largest_bypassed_degree; ++to) {
        if ((joined >> from & (members & ~joined) >> to & 1U) != 0) nearest = std::min(nearest, {spans[from][to], to});
      }
    }
    total += nearest.first;
    joined |= 1U << nearest.second;
  }
  return total;
}

/// The two cheapest links out of a set of sites.
struct Exits {
  void offer(int link, double cost) {
    second_cost = std::min(second_cost, std::max(cost, first_cost));
    if (cost >= first_cost) return;
    first = link;
    first_cost = cost;
  }

  int first = -1;
  double first_cost = Distances::far;
  double second_cost = Distances::far;
};

}  // namespace

void drop_long_links(Residue& residue) {
  const LinkGraph& graph = residue.graph();
  const SteinerDistances distances(residue);
  Change change(graph);
  for (int link = 0; link < graph.edge_count(); ++link) {
    const Edge& edge = graph.edge(link);
    const double way_round = distances.between(edge.u, edge.v);
    change.dropped[link] = way_round < edge.cost || (way_round == edge.cost && !distances.uses(link)) ? 1 : 0;
  }
  residue.apply(change);
}

// The path is made of shorter links, so all such links can go at once.
void drop_detours(Residue& residue, const Deadline& deadline) {
  const LinkGraph& graph = residue.graph();
  Change change(graph);
  Distances distances(graph.size());
  std::vector<int> link_to(graph.size(), -1);
  for (int start = 0; start < graph.size() && (start % 256 != 0 || !deadline.passed()); ++start) {
    double longest = 0;
    for (const auto [to, link] : graph.at(start)) longest = std::max(longest, graph.edge(link_to[to] = link).cost);
    look_around(graph, start, longest, distances, [&](int from, int to, double length) {
      if (from == start || link_to[to] < 0) return;
      const double cost = graph.edge(link_to[to]).cost;
      if (length <= cost && distances[from] < cost && length - distances[from] < cost) change.dropped[link_to[to]] = 1;
    });
    for (const auto& arc : graph.at(start)) link_to[arc.to] = -1;
  }
  residue.apply(change);
}

void bypass_relays(Residue& residue, const Deadline& deadline) {
  const LinkGraph& graph = residue.graph();
  const SteinerDistances steiner(residue);
  Distances distances(graph.size());
  Change change(graph);
  for (int relay = 0; relay < graph.size() && (relay % 256 != 0 || !deadline.passed()); ++relay) {
    const auto arcs = graph.at(relay);
    const auto degree = static_cast<int>(arcs.size());
    if (residue.is_served(relay) || degree < 3 || degree > largest_bypassed_degree) continue;
    if (std::ranges::any_of(arcs, [&](const auto& arc) { return change.dropped[arc.edge] != 0; })) continue;
    const auto cost = [&](int index) { return graph.edge(arcs[index].edge).cost; };

    Spans spans{};
    std::vector<std::pair<int, int>> useful;
    for (int a = 0; a + 1 < degree; ++a) {
      double limit = 0;
      for (int b = a + 1; b < degree; ++b) {
        spans[a][b] = std::min(cost(a) + cost(b), steiner.between(arcs[a].to, arcs[b].to));
        limit = std::max(limit, spans[a][b]);
      }
      look_around(graph, arcs[a].to, limit, distances, [](int, int, double) {});
      for (int b = a + 1; b < degree; ++b) {
        spans[b][a] = spans[a][b] = std::min(spans[a][b], distances[arcs[b].to]);
        if (spans[a][b] >= cost(a) + cost(b)) useful.emplace_back(a, b);
      }
    }
    bool branches = std::ssize(useful) > degree;
    for (unsigned members = 0; members < 1U << degree && !branches; ++members) {
      double star = 0;
      for (int index = 0; index < degree; ++index) star += (members >> index & 1U) != 0 ? cost(index) : 0;
      branches = std::popcount(members) >= 3 && spanning_length(spans, members) >= star;
    }
    if (branches) continue;
    for (const auto& arc : arcs) change.dropped[arc.edge] = 1;
    for (const auto& [a, b] : useful) {
      change.added.push_back(residue.in_series(graph.edge(arcs[a].edge), graph.edge(arcs[b].edge), relay));
    }
  }
  residue.apply(change);
}

// A test still holds after other contractions, as long as none of them has touched the site's region.
void contract_short_links(Residue& residue) {
  const LinkGraph& graph = residue.graph();
  const SteinerDistances distances(residue);
  const auto region = [&](int site) { return distances.near(site)[0].site; };
  std::vector<Exits> of_site(graph.size());
  std::vector<Exits> of_region(graph.size());
  for (int link = 0; link < graph.edge_count(); ++link) {
    const Edge& edge = graph.edge(link);
    if (distances.near(edge.u).empty()) continue;
    for (const int end : {edge.u, edge.v}) {
      of_site[end].offer(link, edge.cost);
      if (region(edge.u) != region(edge.v)) of_region[region(end)].offer(link, edge.cost);
    }
  }
  Change change(graph);
  std::vector<char> touched(graph.size(), 0);
  const auto contract_if_short = [&](int served, const Exits& exits, bool of_its_region) {
    if (touched[served] != 0 || exits.first < 0) return;
    const Edge& edge = graph.edge(exits.first);
    const int inner = (of_its_region ? region(edge.u) : edge.u) == served ? edge.u : edge.v;
    const auto beyond = distances.near(edge.other(inner));
    const auto other = std::ranges::find_if(beyond, [&](const auto& near) { return near.site != served; });
    if (other == beyond.end() || distances.near(inner)[0].distance + edge.cost + other->distance > exits.second_cost)
      return;
    change.contracted.emplace_back(exits.first, inner);
    change.served.push_back(inner);
    touched[region(edge.u)] = touched[region(edge.v)] = 1;
  };
  for (int site = 0; site < graph.size(); ++site) {
    if (!residue.is_served(site)) continue;
    contract_if_short(site, of_site[site], false);
    contract_if_short(site, of_region[site], true);
  }
  if (!change.contracted.empty()) residue.apply(change);
}

}  // namespace kconnect::relays
