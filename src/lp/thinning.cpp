#include "lp/thinning.hpp"

#include <algorithm>
#include <array>

namespace kconnect {

Thinning thin(const ValidInequality& row, const LinkGraph& core, const Domain& domain, SparseSum& coefficients) {
  Thinning thinning;
  const auto take = [&](std::pair<int, int>& entry, int more) {
    if (more == 0) return;
    entry.second += more;
    for (const auto& arc : core.at(entry.first)) coefficients.add(arc.edge, -more);
  };
  // Start by clearing the links between sites of one label. Many single-site parts count as one label.
  const bool many_parts = row.family() == Part::f || row.family() == Part::partition;
  int label = 0;
  int inner = 0;
  for (const auto& member : row.members()) {
    if (member.label == row.silent_label()) continue;
    if (member.label != label) inner = row.coefficient(member.label, member.label);
    label = member.label;
    const auto arcs = core.at(member.site);
    const auto crosses = [&](const auto& arc) { return row.label_of(arc.to) != member.label; };
    const bool alone = many_parts && label >= first_part_label && std::all_of(arcs.begin(), arcs.end(), crosses);
    take(thinning.emplace_back(member.site, 0), alone ? 1 : inner);
  }

  constexpr int reach = 8;
  bool changed = true;
  for (int pass = 0; pass < 2 && std::exchange(changed, false); ++pass) {
    for (auto& entry : thinning) {
      std::array<int, 2 * reach + 1> cleared{};
      const auto count = [&](int value) { return std::abs(value) <= reach ? ++cleared[value + reach] : 0; };
      int best = 0;
      int most = 0;
      for (const auto& arc : core.at(entry.first)) {
        const int value = coefficients[arc.edge];
        if (const int times = count(value); times > most) std::tie(most, best) = std::pair(times, value);
      }
      if (!domain.exact_degree_everywhere(entry.first)) {
        if (const int times = count(-entry.second); times > most)
          std::tie(most, best) = std::pair(times, -entry.second);
      }
      if (most <= cleared[reach]) continue;
      take(entry, best);
      changed = true;
    }
  }
  std::erase_if(thinning, [](const auto& entry) { return entry.second == 0; });
  return thinning;
}

}  // namespace kconnect
