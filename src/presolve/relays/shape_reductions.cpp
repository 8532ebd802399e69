#include <algorithm>

#include "model/blocks.hpp"
#include "presolve/relays/reductions.hpp"

namespace kconnect::relays {

void peel_dead_ends(Residue& residue) {
  const LinkGraph& graph = residue.graph();
  Change change(graph);
  std::vector<int> need = residue.needs().need;
  auto served = std::ranges::count_if(need, [](int value) { return value > 0; });
  std::vector<int> degree(graph.size());
  for (int site = 0; site < graph.size(); ++site) degree[site] = static_cast<int>(graph.at(site).size());
  bool changed = false;
  for (int leaf = 0; leaf < graph.size(); ++leaf) {
    for (int site = leaf; degree[site] == 1 && served > 1; changed = true) {
      const auto [to, link] = *std::ranges::find_if(graph.at(site), [&](auto arc) { return degree[arc.to] > 0; });
      if (need[site] == 0) {
        change.dropped[link] = 1;
      } else {
        change.contracted.emplace_back(link, to);
        served -= need[to] > 0 ? 1 : 0;
        need[to] = std::max(need[to], need[site]);
      }
      degree[site] = 0;
      --degree[site = to];
    }
  }
  if (changed) residue.apply(change);
}

void join_chains(Residue& residue) {
  const LinkGraph& graph = residue.graph();
  const auto inner = [&](int site) { return !residue.is_served(site) && graph.at(site).size() == 2; };
  Change change(graph);
  for (int start = 0; start < graph.size(); ++start) {
    if (inner(start)) continue;
    for (LinkGraph::Arc step : graph.at(start)) {
      if (!inner(step.to) || change.dropped[step.edge] != 0) continue;
      Edge chain = graph.edge(step.edge);
      change.dropped[step.edge] = 1;
      while (inner(step.to)) {
        const int site = step.to;
        step = graph.at(site)[graph.at(site)[0].edge == step.edge ? 1 : 0];
        change.dropped[step.edge] = 1;
        chain = residue.in_series(chain, graph.edge(step.edge), site);
      }
      change.added.push_back(chain);
    }
  }
  if (!change.added.empty()) residue.apply(change);
}

void buy_bare_sites(Residue& residue) {
  const LinkGraph& graph = residue.graph();
  Change change(graph);
  for (int site = 0; site < graph.size(); ++site) {
    if (std::ssize(graph.at(site)) != residue.needs().need[site]) continue;
    for (const auto& arc : graph.at(site)) {
      if (graph.edge(arc.edge).cost > 0) change.bought.push_back(arc.edge);
    }
  }
  if (!change.bought.empty()) residue.apply(change);
}

void contract_free_links(Residue& residue) {
  const bool tree = residue.needs_a_tree();
  if (!tree && (residue.greatest_need() > 2 || std::ranges::count(residue.needs().can_fail, 1) > 0)) return;
  const LinkGraph& graph = residue.graph();
  std::vector<Edge> free;
  for (int link = 0; link < graph.edge_count(); ++link) {
    if (graph.edge(link).cost == 0) free.push_back({graph.edge(link).u, graph.edge(link).v, 0, link});
  }
  if (free.empty()) return;
  Change change(graph);
  for (const Block& block : blocks_of(graph.size(), free)) {
    if (!tree && block.links.size() == 1) continue;
    for (const int index : block.links) change.contracted.emplace_back(free[index].id, free[index].u);
  }
  if (!change.contracted.empty()) residue.apply(change);
}

}  // namespace kconnect::relays
