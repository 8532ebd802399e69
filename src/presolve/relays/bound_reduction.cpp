#include "presolve/relays/bound_reduction.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "graph/survival.hpp"
#include "kconnect/error.hpp"
#include "model/tolerance.hpp"
#include "routing/planner.hpp"

namespace kconnect::relays {
namespace {

/// From the nearest of the `ends`, where a step costs length(link, the site that it leaves).
template <class Length>
Distances distances_from(const LinkGraph& graph, const std::vector<int>& ends, Length length) {
  Distances distances(graph.size());
  for (const int site : ends) distances.offer(site, 0);
  for (int site = distances.take(); site != Distances::none; site = distances.take()) {
    for (const auto [to, link] : graph.at(site)) distances.offer(to, distances[site] + length(link, site));
  }
  return distances;
}

}  // namespace

BoundReduction::BoundReduction(Residue& residue, Solve solve) : residue_(residue), solve_(std::move(solve)) {}

void BoundReduction::apply(bool extended, const Deadline& deadline) {
  const LinkGraph& graph = residue_.graph();
  const Needs& needs = residue_.needs();
  std::vector<int> terminals = needs.served[0];
  random_.shuffle(terminals);
  std::ranges::stable_sort(terminals, {}, [&](int site) { return needs.need[site]; });
  const int root = terminals.back();
  terminals.pop_back();
  DualAscent ascent(graph);
  ascent.raise(needs.need, {root}, terminals, deadline);
  std::erase_if(terminals, [&](int site) { return needs.need[site] > 1; });
  const bool tree = residue_.needs_a_tree();

  // A site of the core has two paths to the root, and so has the middle of a ring link.
  const auto ring_cost = [&](int link, int = 0) { return tree ? Distances::far : ascent.reduced_ring_cost(link); };
  const Distances along_rings = distances_from(graph, {root}, ring_cost);
  Distances from_root = distances_from(graph, {root}, [&](int link, int tail) {
    return std::min(ascent.reduced_cost(link, tail), 2 * ring_cost(link));
  });
  std::vector<char> paid(graph.edge_count(), 0);
  for (int link = 0; link < graph.edge_count(); ++link) {
    for (const int tail : {graph.edge(link).u, graph.edge(link).v}) {
      if (from_root[tail] + std::min(ascent.reduced_cost(link, tail), ring_cost(link)) == 0) paid[link] = 1;
    }
  }
  std::vector<int> design = follow(paid, deadline);
  if (design.empty()) return;
  const auto try_also = [&](std::vector<int> other) {
    for (const int link : other) paid[link] = 1;
    if (!other.empty() && note(other) < note(design)) design = std::move(other);
  };
  const bool had_best = !best_.empty();
  try_also(design);
  if (had_best) try_also(recover_best(deadline));
  if (solve_ && note(design) > ascent.bound()) try_also(recombine(paid, deadline));

  const auto back_along = [&](int link, int head) { return ascent.reduced_cost(link, graph.edge(link).other(head)); };
  const ReducedCosts reduced{ascent, std::move(from_root), distances_from(graph, terminals, back_along),
                             room_above(ascent.bound(), design)};
  const auto too_dear = [&](int link, int tail, int head) {
    return head == root ||
           reduced.from_root[tail] + ascent.reduced_cost(link, tail) + reduced.to_served[head] > reduced.room;
  };
  // The design's own links stay, in case there is no better one.
  std::vector<char> in_design(graph.edge_count(), 0);
  for (const int link : design) in_design[link] = 1;
  Change change(graph);
  for (int link = 0; link < graph.edge_count(); ++link) {
    const Edge& edge = graph.edge(link);
    if (in_design[link] != 0 || along_rings[edge.u] + ring_cost(link) + along_rings[edge.v] <= reduced.room) continue;
    change.dropped[link] = too_dear(link, edge.u, edge.v) && too_dear(link, edge.v, edge.u) ? 1 : 0;
  }
  if (tree && extended) extend(reduced, in_design, change, deadline);
  residue_.apply(change);
}

std::vector<int> BoundReduction::recover_best(const Deadline& deadline) {
  return follow(residue_.covered_by(best_), deadline);
}

std::vector<int> BoundReduction::follow(const std::vector<char>& preferred, const Deadline& deadline) {
  constexpr double preferred_share = 1e-3;
  constexpr int most_kicks = 100;
  std::vector<double> shares;
  shares.reserve(preferred.size());
  for (const char is_preferred : preferred) shares.push_back(is_preferred != 0 ? preferred_share : 1);
  Planner planner(residue_.graph(), residue_.needs(), random_.below(1U << 30U));
  if (!planner.build(shares, shares, deadline)) return {};
  const auto on_rings = std::ranges::count(residue_.needs().need, 2);
  if (on_rings > 0) planner.improve(std::min<std::int64_t>(3 * on_rings, most_kicks), deadline);
  // Its cost decides what is dropped, so it faces the test that every design does.
  std::vector<int> design = planner.links();
  std::vector<Link> links;
  links.reserve(design.size());
  for (const int link : design) links.push_back({residue_.graph().edge(link).u, residue_.graph().edge(link).v});
  if (!meets(residue_.needs(), links)) throw InternalError("a design failed the connectivity test");
  return design;
}

// The reductions often solve a network that is little more than a few good designs.
std::vector<int> BoundReduction::recombine(const std::vector<char>& among, const Deadline& deadline) {
  const LinkGraph& graph = residue_.graph();
  std::vector<int> indices;
  std::vector<Edge> links;
  for (int link = 0; link < graph.edge_count(); ++link) {
    if (among[link] != 0) links.push_back(graph.edge(indices.emplace_back(link)));
  }
  Residue part(residue_.needs().need, residue_.needs().can_fail, std::move(links));
  std::vector<char> chosen(graph.edge_count(), 0);
  for (const int link : solve_(part)) chosen[indices[link]] = 1;
  return follow(chosen, deadline);
}

// Returns the design's cost, without the settled links.
double BoundReduction::note(const std::vector<int>& design) {
  double cost = 0;
  for (const int link : design) cost += residue_.graph().edge(link).cost;
  if (cost + residue_.settled_cost() < best_cost_) {
    best_cost_ = cost + residue_.settled_cost();
    best_ = residue_.settled();
    for (const int link : design) residue_.expand(residue_.graph().edge(link), best_);
  }
  return cost;
}

// What the reduced costs of a design may sum to. If this one is as good as the best, only better ones are of interest.
double BoundReduction::room_above(double bound, const std::vector<int>& design) {
  constexpr double beyond_rounding = 1e-10;
  const double cost = note(design);
  const double settled = residue_.settled_cost();
  const auto whole = [](double value) { return value == std::floor(value); };
  const bool exact = best_cost_ < tolerance::exact_integers_end / 2 && whole(settled) && whole(best_cost_) &&
                     std::ranges::all_of(residue_.graph().edges(), whole, &Edge::cost);
  const double gap = best_cost_ - settled - bound;
  if (!exact) return gap + beyond_rounding * best_cost_;
  return cost + settled == best_cost_ ? gap - 1 : gap;
}

void BoundReduction::extend(const ReducedCosts& reduced, const std::vector<char>& in_design, Change& change,
                            const Deadline& deadline) {
  constexpr std::size_t largest_degree = 4;
  const LinkGraph& graph = residue_.graph();
  Extensions extensions(residue_, reduced);
  for (int link = 0; link < graph.edge_count() && !deadline.passed(); ++link) {
    if (change.dropped[link] == 0 && in_design[link] == 0 && extensions.rules_out_link(link)) change.dropped[link] = 1;
  }
  for (int relay = 0; relay < graph.size() && !deadline.passed(); ++relay) {
    const auto arcs = graph.at(relay);
    if (residue_.is_served(relay) || arcs.size() < 3 || arcs.size() > largest_degree) continue;
    const auto count = [&](const std::vector<char>& marks) {
      return std::ranges::count_if(arcs, [&](const auto& arc) { return marks[arc.edge] != 0; });
    };
    if (count(change.dropped) > 0 || count(in_design) > 2 || !extensions.rules_out_branching(relay)) continue;
    std::vector<std::pair<int, int>> passages;
    for (auto first = arcs.begin(); first != arcs.end(); ++first) {
      for (auto second = first + 1; second != arcs.end(); ++second) {
        const bool used = in_design[first->edge] != 0 && in_design[second->edge] != 0;
        if (used || !extensions.rules_out_passage(relay, *first, *second))
          passages.emplace_back(first->edge, second->edge);
      }
    }
    if (passages.size() > arcs.size()) continue;
    for (const auto& arc : arcs) change.dropped[arc.edge] = 1;
    for (const auto& [first, second] : passages) {
      change.added.push_back(residue_.in_series(graph.edge(first), graph.edge(second), relay));
    }
  }
}

}  // namespace kconnect::relays
