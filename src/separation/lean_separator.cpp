// The lean rows are few enough to be tried one by one.
#include <memory>

#include "inequalities/lean_row.hpp"
#include "model/orientation.hpp"
#include "separation/separators.hpp"

namespace kconnect {
namespace {

void offer_lean(Round& round, double slack, std::vector<int> site, std::vector<Edge> link) {
  if (slack >= -least_violation) return;
  round.offer(std::make_shared<LeanRow>(round.support.requirement, std::move(site), std::move(link)), slack);
}

void separate_on_arcs(Round& round) {
  const Support& support = round.support;
  const Needs& needs = *support.requirement.needs;
  const int n = needs.size();
  for (int edge = 0; edge < support.graph.edge_count(); ++edge) {
    const Edge& arc = support.graph.edge(edge);
    const int back = support.graph.find(reverse_of(arc, n));
    if (back > edge) continue;
    const double both = support.x[edge] + (back < 0 ? 0 : support.x[back]);
    offer_lean(round, 1 - both, {}, {arc});
    for (const int site : {arc.u, head_of(arc, n)}) {
      if (!needs.is_root(site)) offer_lean(round, support.degree[n + site] - both, {n + site}, {arc});
      if (needs.need[site] == 0) offer_lean(round, support.degree[site] - both, {site}, {arc});
    }
  }
  for (int site = 0; site < n; ++site) {
    if (needs.need[site] > 0 || needs.greatest_near(site) > 1) continue;
    offer_lean(round, support.degree[site] - support.degree[n + site], {site}, {});
  }
}

}  // namespace

void separate_lean_rows(Round& round) {
  const Support& support = round.support;
  if (support.requirement.oriented()) return separate_on_arcs(round);
  for (int edge = 0; edge < support.graph.edge_count(); ++edge) {
    const Edge& link = support.graph.edge(edge);
    // A fixed link, which may well lead nowhere, costs 0.
    if (link.cost == 0) continue;
    for (const int site : {link.u, link.v}) {
      if (support.requirement.degree(site) == 0)
        offer_lean(round, support.degree[site] - 2 * support.x[edge], {site}, {link});
    }
  }
}

}  // namespace kconnect
