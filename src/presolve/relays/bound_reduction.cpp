#include "presolve/relays/bound_reduction.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/tolerance.hpp"
#include "routing/planner.hpp"

namespace kconnect::relays {
namespace {

/// The least reduced cost of a path from one of the `ends` to each site, or from each site to one of them.
Distances reduced_distances(const LinkGraph& graph, const DualAscent& ascent, const std::vector<int>& ends,
                            bool to_ends) {
  Distances distances(graph.size());
  for (const int site : ends) distances.offer(site, 0);
  for (int site = distances.take(); site != Distances::none; site = distances.take()) {
    for (const auto [to, link] : graph.at(site)) {
      distances.offer(to, distances[site] + ascent.reduced_cost(link, to_ends ? to : site));
    }
  }
  return distances;
}

}  // namespace

BoundReduction::BoundReduction(Residue& residue, Solve solve) : residue_(residue), solve_(std::move(solve)) {}

void BoundReduction::apply(const Deadline& deadline) {
  const LinkGraph& graph = residue_.graph();
  const Needs& needs = residue_.needs();
  std::vector<int> terminals = needs.served[0];
  random_.shuffle(terminals);
  std::ranges::stable_sort(terminals, {}, [&](int site) { return needs.need[site]; });
  const int root = terminals.back();
  terminals.pop_back();
  DualAscent ascent(graph);
  ascent.raise({root}, terminals, DualAscent::Way::from_root, deadline);
  std::erase_if(terminals, [&](int site) { return needs.need[site] < 2; });
  ascent.raise({root}, terminals, DualAscent::Way::to_root, deadline);

  const Distances from_root = reduced_distances(graph, ascent, {root}, false);
  std::vector<char> paid(graph.edge_count(), 0);
  for (int link = 0; link < graph.edge_count(); ++link) {
    for (const int tail : {graph.edge(link).u, graph.edge(link).v}) {
      if (from_root[tail] + ascent.reduced_cost(link, tail) == 0) paid[link] = 1;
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
  drop_dear_links(ascent, root, design);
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
  if (!planner.build(shares, deadline)) return {};
  const auto on_rings = std::ranges::count(residue_.needs().need, 2);
  if (on_rings > 0) planner.improve(std::min<std::int64_t>(3 * on_rings, most_kicks), deadline);
  return planner.links();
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

// The design's own links stay. If it is as good as the best, all that is no better can go.
void BoundReduction::drop_dear_links(const DualAscent& ascent, int root, const std::vector<int>& design) {
  const LinkGraph& graph = residue_.graph();
  const bool tree = residue_.needs_a_tree();
  const auto whole = [](const Edge& link) { return link.cost == std::floor(link.cost); };
  const double settled = residue_.settled_cost();
  const bool exact = best_cost_ < tolerance::exact_integers_end / 2 && settled == std::floor(settled) &&
                     best_cost_ == std::floor(best_cost_) && std::ranges::all_of(graph.edges(), whole);
  const double cost = note(design);
  gap_ = best_cost_ - settled - ascent.bound();
  constexpr double beyond_rounding = 1e-10;
  const double room = gap_ + (!exact ? beyond_rounding * best_cost_ : cost + settled == best_cost_ ? -1 : 0);

  std::vector<int> ends = residue_.needs().served[0];
  if (tree) std::erase(ends, root);
  const Distances from_root = reduced_distances(graph, ascent, {root}, false);
  const Distances to_served = reduced_distances(graph, ascent, ends, true);
  const auto too_dear = [&](int link, int tail, int head) {
    return (tree && head == root) || from_root[tail] + ascent.reduced_cost(link, tail) + to_served[head] > room;
  };
  Change change(graph);
  for (int link = 0; link < graph.edge_count(); ++link) {
    const Edge& edge = graph.edge(link);
    change.dropped[link] = too_dear(link, edge.u, edge.v) && too_dear(link, edge.v, edge.u) ? 1 : 0;
  }
  for (const int link : design) change.dropped[link] = 0;
  residue_.apply(change);
}

}  // namespace kconnect::relays
