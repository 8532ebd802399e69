#include "routing/path_search.hpp"

#include <algorithm>
#include <utility>

#include "kconnect/error.hpp"
#include "model/orientation.hpp"
#include "model/repeats.hpp"
#include "model/skeleton.hpp"

namespace kconnect {
namespace {

/// Depth first from the roots: down the tree, and up all other links. Where there is no bridge, that leads both ways.
Design oriented_from_roots(const LinkGraph& design, const Needs& needs) {
  Design arcs;
  std::vector<char> directed(design.edge_count(), 0);
  std::vector<char> reached(design.size(), 0);
  std::vector<std::size_t> tried(design.size(), 0);
  std::vector<int> path;
  for (const std::vector<int>& served : needs.served) {
    if (!served.empty()) reached[path.emplace_back(served.front())] = 1;
  }
  while (!path.empty()) {
    const int site = path.back();
    if (tried[site] == design.at(site).size()) {
      path.pop_back();
      continue;
    }
    const auto [to, index] = design.at(site)[tried[site]++];
    if (std::exchange(directed[index], 1) != 0) continue;
    const Edge& link = design.edge(index);
    arcs.push_back({site, design.size() + to, link.cost, link.id + (link.u == site ? 0 : 1)});
    if (std::exchange(reached[to], 1) == 0) path.push_back(to);
  }
  return arcs;
}

}  // namespace

LinkGraph graph_under(const Instance& instance, std::vector<Edge> links) {
  const Needs& needs = *instance.requirement().needs;
  links.insert(links.end(), instance.fixed().begin(), instance.fixed().end());
  for (Edge& link : links) {
    if (!needs.oriented) break;
    if (link.id % 2 == 1) link = reverse_of(link, needs.size());
    link.v = head_of(link, needs.size());
  }
  std::ranges::sort(links, {}, &Edge::id);
  drop_repeats(links, &Edge::id);
  return {needs.size(), std::move(links)};
}

std::vector<Edge> likely_links(const Instance& instance, const Neighbours& neighbours) {
  const int count = instance.requirement().k + 6;
  const bool few = !instance.has_pairs() && std::ssize(instance.listed()) <= std::int64_t{count} * instance.size();
  return few ? instance.listed() : neighbours.around(count);
}

PathSearch::PathSearch(const Instance& instance, std::vector<Edge> links, std::uint64_t seed)
    : instance_(instance),
      graph_(graph_under(instance, std::move(links))),
      planner_(graph_, *instance.requirement().needs, seed) {}

int PathSearch::index_of(const Edge& link) const {
  const EdgeId id = instance_.requirement().oriented() ? link.id & ~EdgeId{1} : link.id;
  return static_cast<int>(std::ranges::lower_bound(graph_.edges(), id, {}, &Edge::id) - graph_.edges().begin());
}

std::vector<int> PathSearch::indices_of(const Design& design) const {
  std::vector<int> indices;
  for (const auto* links : {&instance_.fixed(), &design}) {
    for (const Edge& link : *links) indices.push_back(index_of(link));
  }
  return indices;
}

Design PathSearch::design() const {
  Design links;
  for (const int link : planner_.links()) links.push_back(graph_.edge(link));
  const Needs& needs = *instance_.requirement().needs;
  if (needs.oriented) return oriented_from_roots(LinkGraph(needs.size(), std::move(links)), needs);
  std::erase_if(links, [&](const Edge& link) { return !instance_.candidate(link.id); });
  return links;
}

std::optional<Design> PathSearch::build(const Support* guide, std::int64_t kicks, const Deadline& deadline) {
  constexpr double least_share = 0.01;  // So that costs still decide among the links at 1.
  std::vector<double> shares(graph_.edge_count(), 1);
  for (int edge = 0; guide != nullptr && edge < guide->graph.edge_count(); ++edge) {
    double& share = shares[index_of(guide->graph.edge(edge))];
    share = std::max(share - guide->x[edge], least_share);
  }
  if (!planner_.build(shares, deadline)) return std::nullopt;
  if (kicks > 0) planner_.improve(kicks, deadline);
  return design();
}

Design PathSearch::improve(const Design& design, std::int64_t kicks, const Deadline& deadline) {
  planner_.start_from(indices_of(design));
  planner_.improve(kicks, deadline);
  return this->design();
}

Design PathSearch::without_needless_free_links(const Design& design) {
  planner_.start_from(indices_of(design));
  for (const Edge& link : design) {
    if (link.cost == 0) planner_.sell_if_needless(index_of(link));
  }
  return this->design();
}

std::optional<Design> route_first_design(const Instance& instance, const Neighbours& neighbours,
                                         const std::optional<std::vector<Edge>>& hint, const Deadline& deadline) {
  std::vector<Edge> links = hint ? *hint : likely_links(instance, neighbours);
  if (auto design = PathSearch(instance, links, 0).build(nullptr, 0, deadline)) return design;
  for (const Edge& link : possible_links(instance, instance.requirement().k)) links.push_back(link);
  auto design = PathSearch(instance, std::move(links), 0).build(nullptr, 0, deadline);
  if (!design && !deadline.passed()) throw InternalError("no design was found for a problem that has one");
  return design;
}

}  // namespace kconnect
