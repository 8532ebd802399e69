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
  constexpr std::int64_t most_sites_in_rows = 20'000'000;
  const Requirement& requirement = instance.requirement();
  const Needs& needs = *requirement.needs;
  const Lanes lanes(requirement);
  const LinkGraph graph =
      graph_under(instance, instance.has_pairs() ? likely_links(instance, neighbours) : instance.listed());

  Multipliers found{grid_exponent(cutoff.cost, cutoff, instance.size()), {}, {}};
  found.degrees.resize(instance.size());
  std::int64_t sites_in_rows = 0;
  const auto keep = [&](const DualAscent::Cut& cut) {
    const auto over = [&](int weight) {
      return static_cast<std::int64_t>(std::ldexp(std::min(cut.gain / weight, cutoff.cost), -found.exponent));
    };
    const bool arcs = !cut.on_rings;
    const int site = arcs ? lanes.head(cut.set[0]) : needs.oriented ? lanes.ring_site(cut.set[0]) : cut.set[0];
    if (cut.set.size() == 1 && needs.degree(site) > 0) {
      found.degrees[site] = over(arcs ? 1 : 2);
    } else if (sites_in_rows < most_sites_in_rows) {
      const Row row = arcs ? make_arc_cut(requirement, cut.set) : make_ring_cut(requirement, cut.set);
      sites_in_rows += row->size();
      found.terms.push_back({{row, row->rhs()}, over(arcs ? lanes.arc_weight() : 2)});
    }
  };
  std::vector<int> need = needs.need;
  std::vector<int> roots;
  std::vector<int> served;
  for (int site = 0; site < needs.size(); ++site) {
    if (need[site] == 0) continue;
    (needs.is_root(site) ? roots : served).push_back(site);
    if (!needs.oriented) need[site] = 2;  // A cut on links has the form of one on rings, whatever it asks for.
  }
  DualAscent(graph).raise(need, roots, served, deadline, keep);
  return found;
}

}  // namespace kconnect
