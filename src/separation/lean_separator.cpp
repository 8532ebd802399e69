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

void separate_on_lanes(Round& round) {
  const Support& support = round.support;
  const Needs& needs = *support.requirement.needs;
  const Lanes lanes(support.requirement);
  const auto on_ring = [&](int site) { return lanes.has_rings() ? support.degree[lanes.ring_site(site)] / 2 : 0; };
  for (int edge = 0; edge < support.graph.edge_count(); ++edge) {
    const Edge& lane = support.graph.edge(edge);
    const Edge link = lanes.link_under(lane);
    const std::vector<Edge> first = {lanes.arc(link, link.u)};
    double used = 0;
    for (const Edge& other : lanes.all(link)) {
      if (const int found = support.graph.find(other); found >= 0) used += support.x[found];
    }
    offer_lean(round, 1 - used, {}, first);
    for (const int site : {link.u, link.v}) {
      const auto offer_through = [&](int end) {
        offer_lean(round, lanes.arc_weight() * (support.degree[end] + on_ring(site) - used), {end}, first);
      };
      if (!needs.is_root(site)) offer_through(lanes.head(site));
      if (needs.need[site] == 0) offer_through(site);
      if (lanes.is_ring(lane)) offer_lean(round, 2 * (on_ring(site) - support.x[edge]), {lanes.ring_site(site)}, first);
    }
  }
  for (int site = 0; site < needs.size(); ++site) {
    if (needs.need[site] == 0) offer_lean(round, support.degree[site] - support.degree[lanes.head(site)], {site}, {});
  }
}

}  // namespace

void separate_lean_rows(Round& round) {
  const Support& support = round.support;
  if (support.requirement.oriented()) return separate_on_lanes(round);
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
