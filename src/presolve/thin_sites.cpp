// Sites with no link to spare. Every design has all their links, so a chain of them is first fixed and then suppressed.
#include <algorithm>
#include <utility>

#include "graph/link_graph.hpp"
#include "presolve/reductions.hpp"

namespace kconnect {

void settle_forced_links(Kernel& kernel) {
  const std::vector<int> fixed = kernel.degrees(kernel.fixed);
  const std::vector<int> offered = kernel.degrees(kernel.candidates);
  const auto needs_all = [&](int site) { return fixed[site] + offered[site] <= kernel.requirement.k; };
  std::vector<bool> forced;
  forced.reserve(kernel.candidates.size());
  for (const Edge& link : kernel.candidates) forced.push_back(needs_all(link.u) || needs_all(link.v));
  kernel.settle(forced);
}

// Subdividing a link changes neither whether a network has a bridge nor, from three sites on, whether it has a cut
// node. A chain that comes back to its start would become a loop, and hide that its start is a cut node: it stays.
void suppress_chains(Kernel& kernel) {
  if (kernel.requirement.k != 2) return;
  const LinkGraph graph(kernel.sites, kernel.fixed);
  const std::vector<int> offered = kernel.degrees(kernel.candidates);
  const auto is_inner = [&](int site) { return offered[site] == 0 && graph.at(site).size() == 2; };

  std::vector<int> label(kernel.sites, 0);
  std::vector<Edge> shortcuts;
  std::vector<int> chain;
  for (int start = 0; start < kernel.sites; ++start) {
    if (is_inner(start)) continue;
    for (LinkGraph::Arc arc : graph.at(start)) {
      if (label[arc.to] == Kernel::gone) continue;
      for (chain.clear(); is_inner(arc.to);) {
        const auto arcs = graph.at(chain.emplace_back(arc.to));
        arc = arcs[arcs[0].edge == arc.edge ? 1 : 0];
      }
      if (chain.empty() || arc.to == start) continue;
      for (const int site : chain) label[site] = Kernel::gone;
      shortcuts.push_back({start, arc.to, 0, graph.edge(arc.edge).id});
    }
  }
  int count = 0;
  for (int& site : label) site = site == Kernel::gone ? site : count++;
  if (shortcuts.empty() || count < 3) return;
  kernel.fixed.insert(kernel.fixed.end(), shortcuts.begin(), shortcuts.end());
  kernel.relabel(label, count);
}

}  // namespace kconnect
