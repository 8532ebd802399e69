#include "search/first_rows.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "graph/dual_ascent.hpp"
#include "inequalities/arc_cut.hpp"
#include "model/orientation.hpp"
#include "routing/path_search.hpp"

namespace kconnect {

Multipliers ascent_multipliers(const Instance& instance, const Neighbours& neighbours, const Cutoff& cutoff,
                               const Deadline& deadline) {
  using Way = DualAscent::Way;
  constexpr std::int64_t most_sites_in_rows = 20'000'000;
  const Requirement& requirement = instance.requirement();
  const Needs& needs = *requirement.needs;
  const Lanes lanes(requirement);
  const LinkGraph graph =
      graph_under(instance, instance.has_pairs() ? likely_links(instance, neighbours) : instance.listed());
  DualAscent ascent(graph);

  Multipliers found{grid_exponent(cutoff.cost, cutoff, instance.size()), {}, {}};
  found.degrees.resize(instance.size());
  std::int64_t sites_in_rows = 0;
  const auto keep = [&](Way way, const DualAscent::Cut& cut) {
    const auto over = [&](int weight) {
      return static_cast<std::int64_t>(std::ldexp(std::min(cut.gain / weight, cutoff.cost), -found.exponent));
    };
    const bool arcs = way == Way::by_an_arc;
    const int site = arcs ? lanes.head(cut.set[0]) : needs.oriented ? lanes.ring_site(cut.set[0]) : cut.set[0];
    if (cut.set.size() == 1 && needs.degree(site) > 0) {
      found.degrees[site] = over(arcs ? 1 : 2);
    } else if (sites_in_rows < most_sites_in_rows) {
      const Row row = arcs ? make_arc_cut(requirement, cut.set) : make_ring_cut(requirement, cut.set);
      sites_in_rows += row->size();
      found.terms.push_back({{row, row->rhs()}, over(arcs ? lanes.arc_weight() : 2)});
    }
  };
  for (const Way way : {Way::by_an_arc, Way::by_two_links}) {
    std::vector<int> roots;
    std::vector<int> terminals;
    for (int site = 0; site < needs.size(); ++site) {
      const bool on_ring = needs.need[site] > (needs.oriented ? 1 : 0);
      if (needs.is_root(site) || (on_ring && way == Way::by_an_arc)) {
        roots.push_back(site);
      } else if (way == Way::by_an_arc ? needs.need[site] > 0 : on_ring) {
        terminals.push_back(site);
      }
    }
    ascent.raise(roots, terminals, way, deadline, [&](const DualAscent::Cut& cut) { keep(way, cut); });
  }
  return found;
}

}  // namespace kconnect
