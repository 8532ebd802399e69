#include "search/first_rows.hpp"

#include <cmath>
#include <cstdint>

#include "graph/dual_ascent.hpp"
#include "inequalities/arc_cut.hpp"
#include "inequalities/partition.hpp"
#include "routing/path_search.hpp"

namespace kconnect {

Multipliers ascent_multipliers(const Instance& instance, const Neighbours& neighbours, const Cutoff& cutoff,
                               const Deadline& deadline) {
  constexpr std::int64_t most_sites_in_rows = 5'000'000;
  const Requirement& requirement = instance.requirement();
  const Needs& needs = *requirement.needs;
  const int n = needs.size();
  const LinkGraph graph =
      graph_under(instance, instance.has_pairs() ? likely_links(instance, neighbours) : instance.listed());
  // An undirected cut holds both arcs of a link, so each has half of its cost to spend.
  DualAscent ascent(graph, needs.oriented ? 1 : 0.5);

  Multipliers found{
      grid_exponent(cutoff.cost, cutoff, instance.size()), std::vector<std::int64_t>(instance.size()), {}};
  std::int64_t sites_in_rows = 0;
  const auto raise = [&](int least_need, DualAscent::Way way) {
    const bool entering = way == DualAscent::Way::from_root;
    std::vector<int> roots;
    std::vector<int> terminals;
    for (int site = 0; site < n; ++site) {
      if (needs.need[site] >= least_need) (needs.is_root(site) ? roots : terminals).push_back(site);
    }
    ascent.raise(roots, terminals, way, deadline, [&](const std::vector<int>& set, double multiplier) {
      const auto value = static_cast<std::int64_t>(std::ldexp(std::min(multiplier, cutoff.cost), -found.exponent));
      if (set.size() == 1) {
        found.degrees[needs.oriented && entering ? n + set[0] : set[0]] += value;
      } else if (sites_in_rows < most_sites_in_rows) {
        const Row row = needs.oriented ? make_arc_cut(n, entering ? ArcCut::Way::entering : ArcCut::Way::leaving, set)
                                       : make_cut(n, requirement, set);
        sites_in_rows += std::ssize(row->members());
        found.terms.push_back({{row, row->rhs()}, value});
      }
    });
  };
  raise(1, DualAscent::Way::from_root);
  if (needs.oriented) raise(2, DualAscent::Way::to_root);
  return found;
}

}  // namespace kconnect
