#include "presolve/independent_parts.hpp"

#include <algorithm>
#include <utility>

#include "model/blocks.hpp"
#include "model/disjoint_sets.hpp"
#include "model/repeats.hpp"
#include "presolve/built_classes.hpp"

namespace kconnect {
namespace {

std::vector<Edge> fixed_then_candidates(const Kernel& kernel) {
  std::vector<Edge> links = kernel.fixed;
  links.insert(links.end(), kernel.candidates.begin(), kernel.candidates.end());
  return links;
}

/// `chosen` are ascending indices into fixed_then_candidates(). The part's sites in the `core` get a fixed cycle.
Kernel part_with(const Kernel& whole, const std::vector<Edge>& links, const std::vector<int>& chosen,
                 const std::vector<bool>& core) {
  std::vector<int> sites;
  for (const int link : chosen) sites.insert(sites.end(), {links[link].u, links[link].v});
  std::ranges::sort(sites);
  drop_repeats(sites);
  const auto number = [&](int site) { return static_cast<int>(std::ranges::lower_bound(sites, site) - sites.begin()); };

  Kernel part(static_cast<int>(sites.size()), whole.requirement, {}, {});
  for (const int link : chosen) {
    const auto& [u, v, cost, id] = links[link];
    (link < std::ssize(whole.fixed) ? part.fixed : part.candidates).push_back({number(u), number(v), cost, id});
  }
  std::vector<int> cycle;
  for (int site = 0; site < part.sites; ++site) {
    if (core[sites[site]]) cycle.push_back(site);
  }
  for (std::size_t next = 1; next < cycle.size(); ++next) part.fixed.push_back({cycle[next - 1], cycle[next]});
  if (cycle.size() > 2) part.fixed.push_back({cycle.front(), cycle.back()});
  return part;
}

/// No site, unless some block is more than a link.
std::vector<bool> largest_fixed_block(const Kernel& kernel) {
  std::vector<bool> core(kernel.sites, false);
  const std::vector<Block> blocks = blocks_of(kernel.sites, kernel.fixed);
  const auto largest = std::ranges::max_element(blocks, {}, [](const Block& block) { return block.others.size(); });
  if (largest == blocks.end() || largest->others.size() < 2) return core;
  core[largest->entry] = true;
  for (const int site : largest->others) core[site] = true;
  return core;
}

std::vector<std::vector<int>> pieces_outside(const std::vector<bool>& core, const std::vector<Edge>& links) {
  DisjointSets pieces(static_cast<int>(core.size()));
  for (const Edge& link : links) {
    if (!core[link.u] && !core[link.v]) pieces.join(link.u, link.v);
  }
  std::vector<std::vector<int>> by_root(core.size());
  for (int link = 0; link < std::ssize(links); ++link) {
    const int outer = core[links[link].u] ? links[link].v : links[link].u;
    if (!core[outer]) by_root[pieces.root(outer)].push_back(link);
  }
  return by_root;
}

}  // namespace

std::vector<Kernel> independent_parts(Kernel whole) {
  const bool nodes_fail = whole.requirement.nodes_fail();
  if (nodes_fail && whole.requirement.k != 2) return {std::move(whole)};
  if (!nodes_fail) {
    const SiteClasses classes = edge_connected_classes(whole);
    whole.relabel(classes.of_site, classes.count);
  }
  const std::vector<Edge> links = fixed_then_candidates(whole);
  const std::vector<bool> core = nodes_fail ? largest_fixed_block(whole) : std::vector(whole.sites, false);
  std::vector<std::vector<int>> groups;
  if (nodes_fail) {
    groups = pieces_outside(core, links);
  } else {
    for (Block& block : blocks_of(whole.sites, links)) std::ranges::sort(groups.emplace_back(std::move(block.links)));
  }

  std::vector<Kernel> parts;
  for (const std::vector<int>& chosen : groups) {
    const bool has_a_candidate = !chosen.empty() && chosen.back() >= std::ssize(whole.fixed);
    if (has_a_candidate) parts.push_back(part_with(whole, links, chosen, core));
  }
  return parts;
}

}  // namespace kconnect
