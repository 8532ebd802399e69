// If k disjoint paths of fixed links join two sites, every cut between them is met already. So against link failures
// they may merge. Against node failures that would be wrong, as the merged site would fail all at once.
#include <algorithm>
#include <cstdint>
#include <numeric>
#include <random>
#include <utility>

#include "graph/local_flow.hpp"
#include "model/blocks.hpp"
#include "presolve/built_classes.hpp"
#include "presolve/reductions.hpp"

namespace kconnect {
namespace {

// Here and below, each site gets one site of its class, the same for the whole class.
std::vector<int> leaders_between_bridges(const Kernel& kernel, std::vector<int> leader) {
  const std::vector<Block> blocks = blocks_of(kernel.sites, kernel.fixed);
  for (auto block = blocks.rbegin(); block != blocks.rend(); ++block) {
    if (block->links.size() == 1) continue;
    for (const int site : block->others) leader[site] = leader[block->entry];
  }
  return leader;
}

// The sites of a group join its first one's class in turn, each by a flow to those that have joined. A flow that falls
// short splits off the group's sites on its side of the cut. In a random order most flows stay short.
std::vector<int> leaders_by_flows(const Kernel& kernel, std::vector<int> leader) {
  const int k = kernel.requirement.k;
  LocalFlow flow(kernel.sites);
  for (const Edge& link : kernel.fixed) flow.add_arc(link.u, link.v, 1, 1);
  const std::vector<int> degree = kernel.degrees(kernel.fixed);
  std::vector<std::vector<int>> groups(1);
  for (int site = 0; site < kernel.sites; ++site) {
    if (degree[site] >= k) groups[0].push_back(site);
  }
  std::shuffle(groups[0].begin(), groups[0].end(), std::minstd_rand{});

  constexpr int nowhere = -1;
  std::vector<int> waiting_in(kernel.sites, nowhere);
  for (const int site : groups[0]) waiting_in[site] = 0;
  const std::int64_t most_work = 1'000'000 + std::int64_t{100} * kernel.sites;
  for (int group = 0; group < std::ssize(groups); ++group) {
    const std::vector<int> sites = std::move(groups[group]);
    std::vector<int> joined;
    for (const int site : sites) {
      if (flow.work() > most_work) return leader;
      if (waiting_in[site] != group) continue;
      if (joined.empty() || flow.push(site, k) >= k) {
        joined.push_back(site);
        leader[site] = joined.front();
        flow.set_sink(site, true);
        continue;
      }
      std::vector<int>& split = groups.emplace_back();
      for (const int inside : flow.source_side()) {
        if (waiting_in[inside] != group) continue;
        waiting_in[inside] = static_cast<int>(groups.size()) - 1;
        split.push_back(inside);
      }
    }
    for (const int site : joined) flow.set_sink(site, false);
  }
  return leader;
}

}  // namespace

SiteClasses edge_connected_classes(const Kernel& kernel) {
  std::vector<int> leader(kernel.sites);
  std::iota(leader.begin(), leader.end(), 0);
  leader = (kernel.requirement.k == 2 ? leaders_between_bridges : leaders_by_flows)(kernel, std::move(leader));
  SiteClasses classes{std::vector<int>(kernel.sites)};
  for (int site = 0; site < kernel.sites; ++site) {
    if (leader[site] == site) classes.of_site[site] = classes.count++;
  }
  for (int site = 0; site < kernel.sites; ++site) classes.of_site[site] = classes.of_site[leader[site]];
  return classes;
}

void contract_fixed_classes(Kernel& kernel) {
  if (kernel.requirement.nodes_fail() || kernel.fixed.empty()) return;
  const SiteClasses classes = edge_connected_classes(kernel);
  kernel.relabel(classes.of_site, classes.count);
}

}  // namespace kconnect
