#include "polytope/bounds.hpp"

#include <algorithm>

#include "polytope/shrinking_design.hpp"

namespace kconnect::polyhedral {
namespace {

// Takes a breadth-first forest out of the links that are left. Against node failures, parallel links go together.
void take_forest(const GroundSet& ground, const std::vector<std::vector<int>>& links_at, std::vector<char>& taken) {
  constexpr int none = -1;
  std::vector<int> parent(ground.sites(), none);
  std::vector<int> order;
  for (int root = 0; root < ground.sites(); ++root) {
    if (parent[root] != none) continue;
    parent[root] = root;
    order.assign(1, root);
    for (std::size_t scanned = 0; scanned < order.size(); ++scanned) {
      const int site = order[scanned];
      for (const int link : links_at[site]) {
        const int other = ground.links[link].source + ground.links[link].target - site;
        if (taken[link] != 0) continue;
        if (parent[other] == none) {
          parent[other] = site;
          order.push_back(other);
          taken[link] = 1;
        } else if (parent[other] == site && ground.requirement.nodes_fail()) {
          taken[link] = 1;
        }
      }
    }
  }
}

// k + 2 such forests join the ends of each link outside them by k + 2 disjoint paths (Cheriyan, Kao and Thurimella).
// Whatever two links are lost, they are then a design exactly if the whole graph is.
std::vector<int> sparse_equivalent(const GroundSet& ground) {
  std::vector<std::vector<int>> links_at(ground.sites());
  for (int link = 0; link < ground.size(); ++link) {
    links_at[ground.links[link].source].push_back(link);
    links_at[ground.links[link].target].push_back(link);
  }
  std::vector<char> taken(ground.size());
  const int forests = std::min(ground.requirement.k, ground.size()) + 2;
  for (int forest = 0; forest < forests; ++forest) take_forest(ground, links_at, taken);
  std::vector<int> kept;
  for (int link = 0; link < ground.size(); ++link) {
    if (taken[link] != 0) kept.push_back(link);
  }
  return kept;
}

}  // namespace

std::vector<Role> find_roles(const GroundSet& ground) {
  std::vector<Role> roles;
  roles.reserve(ground.links.size());
  for (const Link& link : ground.links) roles.push_back(link.existing ? Role::built : Role::plain);
  const std::vector<int> kept = sparse_equivalent(ground);
  std::vector<Link> kept_links;
  kept_links.reserve(kept.size());
  for (const int link : kept) kept_links.push_back(ground.links[link]);
  ShrinkingDesign design(ground.sites(), kept_links, ground.requirement);
  const auto role = [&](int link) -> Role& { return roles[kept[link]]; };

  const auto count = static_cast<int>(kept.size());
  for (int link = 0; link < count; ++link) {
    if (role(link) == Role::plain && !design.can_spare(link)) role(link) = Role::essential;
  }
  for (int link = 0; link < count; ++link) {
    if (role(link) != Role::plain || design.can_spare(link, 1)) continue;
    design.can_spare(link);
    // A link that cannot be lost together with this one must be among those that stand in for it.
    for (const int other : std::vector(design.stand_ins())) {
      if (role(other) == Role::built || role(other) == Role::essential || role(link) == Role::critical) continue;
      design.set(other, false);
      if (!design.can_spare(link)) role(link) = role(other) = Role::critical;
      design.set(other, true);
    }
  }
  return roles;
}

}  // namespace kconnect::polyhedral
