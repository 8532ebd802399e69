#include "graph/flow_regions.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "model/repeats.hpp"

namespace kconnect {
namespace {

std::vector<char> stops_in_use(const FlowRegions& regions) {
  constexpr float faint = 1e-3F;
  constexpr float trickle = 0.003F;
  std::vector<char> in_use;
  in_use.reserve(regions.stops.size());
  for (const Stop& stop : regions.stops) in_use.push_back(stop.is_source || stop.mean_height > faint ? 1 : 0);
  for (const Passage& passage : regions.passages) {
    if (std::abs(passage.amount) > trickle) in_use[passage.from] = in_use[passage.to] = 1;
  }
  return in_use;
}

void add_passages(const Edge& link, FlowRegions& regions) {
  constexpr int no_more = std::numeric_limits<int>::max();
  const auto flow_at = [&](int stop, int site) {
    return stop < regions.first_stop[site + 1] ? regions.stops[stop].flow : no_more;
  };
  for (int from = regions.first_stop[link.u], to = regions.first_stop[link.v];;) {
    const int first = flow_at(from, link.u);
    const int second = flow_at(to, link.v);
    if (first == no_more && second == no_more) break;
    regions.passages.push_back(
        {first <= second ? from++ : FlowRegions::outside, second <= first ? to++ : FlowRegions::outside, 0, 0});
  }
  regions.first_passage.push_back(static_cast<int>(regions.passages.size()));
}

}  // namespace

FlowRegions FlowRegions::moved(const LinkGraph& graph, const std::function<bool(int, int)>& ends_at) const {
  const std::vector<char> in_use = stops_in_use(*this);
  std::vector<std::vector<int>> flows_at(graph.size());
  for (int site = 0; site < graph.size(); ++site) {
    for (int stop = first_stop[site]; stop < first_stop[site + 1]; ++stop) {
      if (in_use[stop] == 0 || ends_at(stops[stop].flow, site)) continue;
      flows_at[site].push_back(stops[stop].flow);
      for (const auto& arc : graph.at(site)) flows_at[arc.to].push_back(stops[stop].flow);
    }
  }
  FlowRegions next;
  for (int site = 0; site < graph.size(); ++site) {
    std::ranges::sort(flows_at[site]);
    drop_repeats(flows_at[site]);
    int old = first_stop[site];
    for (const int flow : flows_at[site]) {
      while (old < first_stop[site + 1] && stops[old].flow < flow) ++old;
      next.stops.push_back(old < first_stop[site + 1] && stops[old].flow == flow ? stops[old] : Stop{flow});
    }
    next.first_stop.push_back(static_cast<int>(next.stops.size()));
  }
  for (int link = 0; link < graph.edge_count(); ++link) {
    add_passages(graph.edge(link), next);
    if (passages.empty()) continue;
    int old = first_passage[link];
    for (Passage& passage : next.along(link)) {
      const int flow = next.flow_of(passage);
      while (old < first_passage[link + 1] && flow_of(passages[old]) < flow) ++old;
      if (old < first_passage[link + 1] && flow_of(passages[old]) == flow) passage.amount = passages[old].amount;
    }
  }
  return next;
}

}  // namespace kconnect
