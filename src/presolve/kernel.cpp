#include "presolve/kernel.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "graph/link_graph.hpp"

namespace kconnect {

Kernel::Kernel(int site_count, Requirement need, std::vector<Edge> fixed_links, std::vector<Edge> candidate_links)
    : requirement(std::move(need)),
      sites(site_count),
      fixed(std::move(fixed_links)),
      candidates(std::move(candidate_links)),
      site_of(site_count) {
  std::iota(site_of.begin(), site_of.end(), 0);
}

void Kernel::relabel(const std::vector<int>& label, int count) {
  for (std::vector<Edge>* links : {&fixed, &candidates}) {
    for (Edge& link : *links)
      link = {std::min(label[link.u], label[link.v]), std::max(label[link.u], label[link.v]), link.cost, link.id};
    std::erase_if(*links, [](const Edge& link) { return link.u == gone || link.u == link.v; });
  }
  for (int& site : site_of) site = site == gone ? gone : label[site];
  sites = count;
}

void Kernel::settle(const std::vector<bool>& chosen) {
  std::size_t left = 0;
  for (std::size_t index = 0; index < candidates.size(); ++index) {
    const Edge link = candidates[index];
    if (chosen[index]) {
      settled.push_back(link.id);
      fixed.push_back({link.u, link.v, 0, link.id});
    } else {
      candidates[left++] = link;
    }
  }
  candidates.resize(left);
}

std::vector<int> Kernel::degrees(const std::vector<Edge>& links) const {
  std::vector<int> degree(sites, 0);
  for (const Edge& link : links) ++degree[link.u], ++degree[link.v];
  return degree;
}

// A link that has vanished was needless, or gave way to a parallel one that is no dearer.
Design Kernel::carry(const Design& design) const {
  std::vector<EdgeId> bought = settled;
  std::ranges::sort(bought);
  const LinkGraph graph(sites, candidates);
  std::vector<bool> taken(candidates.size(), false);
  Design carried;
  for (const Edge& link : design) {
    if (site_of[link.u] == gone || std::ranges::binary_search(bought, link.id)) continue;
    int best = -1;
    for (const auto& arc : graph.at(site_of[link.u])) {
      if (arc.to != site_of[link.v] || taken[arc.edge]) continue;
      if (best < 0 || candidates[arc.edge].cost < candidates[best].cost) best = arc.edge;
    }
    if (best < 0) continue;
    taken[best] = true;
    carried.push_back(candidates[best]);
  }
  return carried;
}

Presolved Kernel::presolved(const std::function<Edge(EdgeId)>& original) const {
  Presolved result;
  result.problem.sites.resize(sites);
  result.problem.links.reserve(candidates.size() + fixed.size());
  result.origins.reserve(candidates.size());
  for (const Edge& link : candidates) {
    const Edge origin = original(link.id);
    result.add_link({link.u, link.v, link.cost, false}, {&origin, 1});
  }
  for (const Edge& link : fixed) result.add_link({link.u, link.v, 0, true}, {});
  for (const EdgeId id : settled) result.settled.push_back(original(id));
  return result;
}

}  // namespace kconnect
