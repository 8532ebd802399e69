#include "proof/graphs.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <numeric>
#include <random>
#include <set>

#include "model/disjoint_sets.hpp"
#include "model/pair_sieve.hpp"

namespace kconnect::proof {
namespace {

// Menger's theorem as a flow: site v is an arc from vertex 2v to vertex 2v + 1, and arc a ^ 1 undoes arc a.
class Flows {
 public:
  template <class Capacity>
  Flows(int sites, const std::vector<Edge>& links, Capacity capacity_of)
      : arcs_at_(2 * static_cast<std::size_t>(sites)), seen_(arcs_at_.size()), reached_by_(arcs_at_.size()) {
    for (int site = 0; site < sites; ++site) add_arc(2 * site, 2 * site + 1, capacity_of(site));
    for (const Edge& link : links) {
      add_arc(2 * link.u + 1, 2 * link.v, 1);
      add_arc(2 * link.v + 1, 2 * link.u, 1);
    }
  }

  /// Whether `amount` units can flow from `site` to the vertices that `is_sink` accepts.
  template <class IsSink>
  bool carries(int site, int amount, IsSink is_sink) {
    while (amount > 0 && augment(2 * site + 1, is_sink)) --amount;
    for (const int arc : used_) push(arc ^ 1);
    used_.clear();
    return amount == 0;
  }

 private:
  struct Arc {
    int head;
    int room;
  };

  void add_arc(int tail, int head, int capacity) {
    arcs_at_[tail].push_back(static_cast<int>(arcs_.size()));
    arcs_.push_back({head, capacity});
    arcs_at_[head].push_back(static_cast<int>(arcs_.size()));
    arcs_.push_back({tail, 0});
  }

  void push(int arc) {
    --arcs_[arc].room;
    ++arcs_[arc ^ 1].room;
  }

  template <class IsSink>
  bool augment(int source, IsSink is_sink) {
    seen_[source] = ++search_;
    queue_.assign(1, source);
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      for (const int arc : arcs_at_[queue_[next]]) {
        const int head = arcs_[arc].head;
        if (arcs_[arc].room == 0 || seen_[head] == search_) continue;
        seen_[head] = search_;
        reached_by_[head] = arc;
        queue_.push_back(head);
        if (!is_sink(head)) continue;
        for (int at = head; at != source; at = arcs_[reached_by_[at] ^ 1].head) {
          used_.push_back(reached_by_[at]);
          push(used_.back());
        }
        return true;
      }
    }
    return false;
  }

  std::vector<std::vector<int>> arcs_at_;
  std::vector<Arc> arcs_;
  std::vector<std::int64_t> seen_;
  std::vector<int> reached_by_;
  std::vector<int> queue_;
  std::vector<int> used_;
  std::int64_t search_ = 0;
};

// Even's test. Take the sites by descending need. A split either parts two of the first ones, which could all fail at
// once, or parts some site from all before it. A shuffled order among equal needs only keeps the searches short.
template <class Need, class CanFail>
bool stay_connected(Flows& flows, std::vector<int> order, Need need, CanFail can_fail, std::vector<char>& earlier) {
  std::shuffle(order.begin(), order.end(), std::minstd_rand(order.size()));
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return need(a) > need(b); });
  bool all_can_fail = true;
  for (int j = 0; j < std::ssize(order); ++j) {
    const int k = need(order[j]);
    if (j >= k || !all_can_fail) {
      if (!flows.carries(order[j], k, [&](int vertex) { return earlier[vertex] != 0; })) return false;
    } else {
      for (int i = 0; i < j; ++i) {
        if (!flows.carries(order[j], k, [&](int vertex) { return vertex == 2 * order[i]; })) return false;
      }
    }
    earlier[2 * order[j] + 1] = 1;
    all_can_fail = all_can_fail && can_fail(order[j]);
  }
  return true;
}

bool meets_needs(const std::vector<Edge>& links, const Needs& needs) {
  const auto can_fail = [&](int site) { return needs.can_fail[site] != 0; };
  Flows flows(needs.size(), links, [&](int site) { return can_fail(site) ? 1 : std::numeric_limits<int>::max(); });
  std::vector<char> earlier(2 * needs.need.size());
  return std::ranges::all_of(needs.served, [&](const std::vector<int>& served) {
    return stay_connected(
        flows, served, [&](int site) { return needs.need[site]; }, can_fail, earlier);
  });
}

}  // namespace

bool survives(int sites, const std::vector<Edge>& links, const Requirement& requirement) {
  const int k = requirement.k;
  if (requirement.needs) return meets_needs(links, *requirement.needs);
  if (requirement.nodes_fail() && sites <= k) return false;
  std::vector<int> all(sites);
  std::iota(all.begin(), all.end(), 0);
  Flows flows(sites, links, [&](int) { return requirement.nodes_fail() ? 1 : k; });
  std::vector<char> earlier(2 * all.size());
  return stay_connected(
      flows, std::move(all), [&](int) { return k; }, [&](int) { return requirement.nodes_fail(); }, earlier);
}

// Borůvka's method: each piece takes a cheapest link that leaves it. Those that would close a cycle are ties.
std::optional<std::vector<Edge>> cheapest_tree(const Instance& instance) {
  const std::vector<Edge> listed = instance.fixed_and_listed();
  const PairSieve sieve(instance);
  DisjointSets pieces(instance.size());
  std::vector<int> piece_of(instance.size());
  std::vector<Edge> tree;
  while (pieces.count() > 1) {
    for (int site = 0; site < instance.size(); ++site) piece_of[site] = pieces.root(site);
    std::vector<std::optional<Edge>> cheapest = sieve.cheapest_leaving(piece_of);
    for (const Edge& link : listed) {
      if (piece_of[link.u] == piece_of[link.v]) continue;
      for (const int end : {link.u, link.v}) {
        std::optional<Edge>& best = cheapest[piece_of[end]];
        if (!best || link.cost < best->cost) best = link;
      }
    }
    const std::size_t before = tree.size();
    for (const std::optional<Edge>& link : cheapest) {
      if (link && pieces.join(link->u, link->v)) tree.push_back(*link);
    }
    if (tree.size() == before) return std::nullopt;
  }
  return tree;
}

Graph graph_of(std::size_t vertices, const std::vector<std::array<int, 2>>& edges) {
  Graph graph(vertices);
  for (const auto& [a, b] : edges) {
    graph[a].push_back(b);
    graph[b].push_back(a);
  }
  return graph;
}

std::vector<int> hops(const Graph& graph, int a, int b) {
  std::vector<int> distance(graph.size(), -1);
  std::vector<int> queue{a, b};
  distance[a] = distance[b] = 0;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const int neighbour : graph[queue[next]]) {
      if (distance[neighbour] >= 0) continue;
      distance[neighbour] = distance[queue[next]] + 1;
      queue.push_back(neighbour);
    }
  }
  return distance;
}

// Removing a vertex with at most two neighbours, and joining those, neither makes nor destroys a K4 minor; and a graph
// in which every vertex has three neighbours has one (Dirac).
bool is_series_parallel(const Graph& graph) {
  std::vector<std::set<int>> around;
  for (const auto& neighbours : graph) around.emplace_back(neighbours.begin(), neighbours.end());
  std::vector<int> pending(graph.size());
  std::iota(pending.begin(), pending.end(), 0);
  while (!pending.empty()) {
    const int vertex = pending.back();
    pending.pop_back();
    if (around[vertex].size() > 2) continue;
    for (const int neighbour : around[vertex]) {
      around[neighbour].insert(around[vertex].begin(), around[vertex].end());
      around[neighbour].erase(neighbour);
      around[neighbour].erase(vertex);
      pending.push_back(neighbour);
    }
    around[vertex].clear();
  }
  return std::all_of(around.begin(), around.end(), [](const auto& neighbours) { return neighbours.empty(); });
}

}  // namespace kconnect::proof
