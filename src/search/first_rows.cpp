#include "search/first_rows.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "graph/dual_ascent.hpp"
#include "inequalities/arc_cut.hpp"
#include "inequalities/partition.hpp"
#include "routing/path_search.hpp"

namespace kconnect {

FirstRows find_first_rows(const Instance& instance, const Neighbours& neighbours, const Cutoff& cutoff,
                          const Deadline& deadline) {
  using Way = DualAscent::Way;
  constexpr std::int64_t most_sites_in_rows = 20'000'000;
  const Needs& needs = *instance.requirement().needs;
  const int n = needs.size();
  const LinkGraph graph =
      graph_under(instance, instance.has_pairs() ? likely_links(instance, neighbours) : instance.listed());
  DualAscent ascent(graph);

  FirstRows first;
  Multipliers& found = first.multipliers;
  found.exponent = grid_exponent(cutoff.cost, cutoff, instance.size());
  found.degrees.resize(instance.size());
  first.start.basic_surplus.assign(instance.size(), true);
  first.start.basic_degree_row.assign(instance.size(), false);
  std::int64_t sites_in_rows = 0;
  const auto raise = [&](int least_need, Way way) {
    std::vector<int> roots;
    std::vector<int> terminals;
    for (int site = 0; site < n; ++site) {
      if (needs.need[site] >= least_need)
        (needs.is_root(site) && way != Way::either ? roots : terminals).push_back(site);
    }
    ascent.raise(roots, terminals, way, deadline, [&](const DualAscent::Cut& cut) {
      if (sites_in_rows > most_sites_in_rows) return;
      const auto value = static_cast<std::int64_t>(std::ldexp(std::min(cut.multiplier, cutoff.cost), -found.exponent));
      if (cut.set.size() == 1) {
        const int site = cut.set[0] + (way == Way::from_root ? n : 0);
        found.degrees[site] = value;
        first.start.basic_surplus[site] = false;
      } else {
        const Row row =
            way == Way::either
                ? make_cut(n, instance.requirement(), cut.set)
                : make_arc_cut(n, way == Way::from_root ? ArcCut::Way::entering : ArcCut::Way::leaving, cut.set);
        sites_in_rows += std::ssize(row->members());
        found.terms.push_back({{row, row->rhs()}, value});
        first.start.rows.push_back(row);
      }
      const Edge& link = graph.edge(cut.paid_link);
      first.start.basic.push_back(instance.candidate(link.id + (needs.oriented && cut.backwards ? 1 : 0)).value());
    });
  };
  raise(1, needs.oriented ? Way::from_root : Way::either);
  if (needs.oriented) raise(2, Way::to_root);
  return first;
}

}  // namespace kconnect
