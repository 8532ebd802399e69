#include "routing/path_search.hpp"

#include <algorithm>
#include <utility>

#include "kconnect/error.hpp"
#include "model/orientation.hpp"
#include "model/repeats.hpp"
#include "model/skeleton.hpp"

namespace kconnect {
namespace {

/// The lanes of the links that the roots reach.
Design in_lanes(const LinkGraph& graph, const Planner& planner, const Requirement& requirement) {
  const Lanes lanes(requirement);
  const std::vector<char> in_tree = planner.links_in_trees();
  std::vector<char> unplaced(graph.edge_count(), 0);
  for (const int link : planner.links()) unplaced[link] = 1;
  std::vector<int> pending;
  for (const std::vector<int>& served : requirement.needs->served) {
    if (!served.empty()) pending.push_back(served.front());
  }
  Design design;
  for (std::vector<char> reached(graph.size(), 0); !pending.empty();) {
    const int site = pending.back();
    pending.pop_back();
    if (std::exchange(reached[site], 1) != 0) continue;
    for (const auto [to, link] : graph.at(site)) {
      if (std::exchange(unplaced[link], 0) == 0) continue;
      const bool on_ring = lanes.has_rings() && in_tree[link] == 0;
      design.push_back(on_ring ? lanes.ring(graph.edge(link)) : lanes.arc(graph.edge(link), site));
      pending.push_back(to);
    }
  }
  return design;
}

}  // namespace

LinkGraph graph_under(const Instance& instance, std::vector<Edge> links) {
  const Needs& needs = *instance.requirement().needs;
  links.insert(links.end(), instance.fixed().begin(), instance.fixed().end());
  if (needs.oriented) {
    const Lanes lanes(instance.requirement());
    for (Edge& link : links) link = lanes.link_under(link);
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
      planner_(graph_, *instance.requirement().needs, seed),
      random_(seed) {}

int PathSearch::index_of(const Edge& link) const {
  const EdgeId id = instance_.requirement().oriented() ? Lanes(instance_.requirement()).link_under(link).id : link.id;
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
  if (instance_.requirement().oriented()) return in_lanes(graph_, planner_, instance_.requirement());
  Design links;
  for (const int link : planner_.links()) links.push_back(graph_.edge(link));
  std::erase_if(links, [&](const Edge& link) { return !instance_.candidate(link.id); });
  return links;
}

std::optional<Design> PathSearch::build(const Support* guide, std::int64_t kicks, const Deadline& deadline) {
  constexpr double least_share = 0.01;  // So that costs still decide among the links at 1.
  const Requirement& requirement = instance_.requirement();
  std::vector<double> ring_shares(graph_.edge_count(), 1);
  std::vector<double> shares = ring_shares;
  for (int edge = 0; guide != nullptr && edge < guide->graph.edge_count(); ++edge) {
    const Edge& lane = guide->graph.edge(edge);
    const int link = index_of(lane);
    shares[link] = std::max(shares[link] - guide->x[edge], least_share);
    if (!requirement.oriented() || Lanes(requirement).is_ring(lane))
      ring_shares[link] = std::max(1 - guide->x[edge], least_share);
  }
  // Trees are built many times from one solution, and should differ.
  if (guide != nullptr && requirement.k == 1) {
    const double blur = random_.fraction();
    for (double& share : shares) share *= 1 + blur * random_.fraction();
  }
  if (!planner_.build(ring_shares, shares, deadline)) return std::nullopt;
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
