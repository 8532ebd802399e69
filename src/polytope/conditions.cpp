#include "polytope/conditions.hpp"

#include <algorithm>
#include <limits>

namespace kconnect::polyhedral {
namespace {

using Neighbours = std::vector<std::vector<int>>;

constexpr int no_site = -1;

bool induces_design(const GroundSet& ground, const std::vector<bool>& inside, bool side, const Requirement& needed) {
  std::vector<int> number(ground.sites(), no_site);
  int sites = 0;
  for (int site = 0; site < ground.sites(); ++site) {
    if (inside[site] == side) number[site] = sites++;
  }
  std::vector<Link> induced;
  for (const Link& link : ground.links) {
    const Link renumbered{number[link.source], number[link.target]};
    if (renumbered.source != no_site && renumbered.target != no_site) induced.push_back(renumbered);
  }
  return is_design(sites, induced, needed);
}

bool extend_matching(const Neighbours& across, int site, std::vector<int>& mate, std::vector<bool>& tried) {
  return std::any_of(across[site].begin(), across[site].end(), [&](int other) {
    if (tried[other]) return false;
    tried[other] = true;
    if (mate[other] != no_site && !extend_matching(across, mate[other], mate, tried)) return false;
    mate[other] = site;
    return true;
  });
}

// Conditions ii and iii: the cut matches k neighbours of some site s with sites other than s.
bool has_spare_site(const Neighbours& across, int k) {
  for (std::size_t s = 0; s < across.size(); ++s) {
    std::vector<int> mate(across.size(), no_site);
    int matched = 0;
    for (const int neighbour : across[s]) {
      std::vector<bool> tried(across.size());
      tried[s] = true;
      if (extend_matching(across, neighbour, mate, tried) && ++matched == k) return true;
    }
  }
  return false;
}

}  // namespace

CutConditions cut_conditions(const GroundSet& ground, const std::vector<int>& set) {
  const int k = std::min(ground.requirement.k, std::numeric_limits<int>::max() - 1);
  std::vector<bool> inside(ground.sites());
  for (const int site : set) inside[site] = true;
  Neighbours across(ground.sites());
  bool built = false;
  for (int index = 0; index < ground.size(); ++index) {
    const Link& link = ground.links[index];
    built = built || link.existing;
    if (inside[link.source] == inside[link.target] || ground.ref(index).copy > 0) continue;
    across[link.source].push_back(link.target);
    across[link.target].push_back(link.source);
  }
  const auto on_both_sides = [&](const Requirement& needed) {
    return induces_design(ground, inside, true, needed) && induces_design(ground, inside, false, needed);
  };
  const Requirement one_more{k + 1, Failures::node};
  return {.assumption = ground.requirement.nodes_fail() && !built && is_design(ground.sites(), ground.links, one_more),
          .theorem_3_2 = on_both_sides({k / 2 + 1, Failures::link}),
          .theorem_3_4 = on_both_sides(one_more) && has_spare_site(across, k)};
}

}  // namespace kconnect::polyhedral
