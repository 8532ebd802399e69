#include "proof/need_rows.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>

#include "proof/require.hpp"

namespace kconnect::proof {
namespace {

/// The greatest needs of one group on the two sides of a cut.
struct Sides {
  int inside = 0;
  int outside = 0;
  bool root_inside = false;
};

/// For the groups with a served site in the set.
std::vector<Sides> sides_of(const Needs& needs, const std::vector<int>& set, const std::vector<int>& failed) {
  for (const int site : failed) require(needs.can_fail[site] != 0, "site {} cannot fail", site);
  std::unordered_set<int> named(failed.begin(), failed.end());
  std::map<int, Sides> by_group;
  for (const int site : set) {
    if (needs.need[site] == 0) continue;
    named.insert(site);
    Sides& sides = by_group[needs.group[site]];
    sides.inside = std::max(sides.inside, needs.need[site]);
    sides.root_inside = sides.root_inside || needs.is_root(site);
  }
  std::vector<Sides> all;
  for (auto& [group, sides] : by_group) {
    auto site = needs.served[group].begin();
    while (site != needs.served[group].end() && named.contains(*site)) ++site;
    sides.outside = site == needs.served[group].end() ? 0 : needs.need[*site];
    all.push_back(sides);
  }
  return all;
}

SignedSum lean_sum_on_links(const Instance& instance, const Row& row, const std::optional<Edge>& link) {
  require(row.type == Row::Type::through, "it needs the model \"arcs\"");
  const int site = row.sites[0];
  require(site == link.value().u || site == link.value().v, "link {} is not at site {}", link.value().id, site);
  require(instance.requirement().needs->need[site] == 0, "site {} is no relay", site);
  return {{{site, 1}}, {{link.value().id, -2}}, 0};
}

}  // namespace

int need_across(const Needs& needs, const std::vector<int>& set, const std::vector<int>& failed) {
  int greatest = 0;
  for (const Sides& sides : sides_of(needs, set, failed)) {
    greatest = std::max(greatest, std::min(sides.inside, sides.outside));
  }
  return greatest;
}

void check_arc_cut(const Needs& needs, const Row& row) {
  if (row.type == Row::Type::crossing) {
    require(need_across(needs, row.parts[0], row.failed) > std::ssize(row.failed), "no link has to cross it");
    return;
  }
  require(row.failed.empty(), "a directed cut has no failed sites");
  const auto must_be_crossed = [&](const Sides& sides) {
    const bool away_from_root = sides.root_inside == (row.type == Row::Type::leaving);
    return std::min(sides.inside, sides.outside) >= (away_from_root ? 1 : 2);
  };
  require(std::ranges::any_of(sides_of(needs, row.parts[0], {}), must_be_crossed), "no arc has to cross it that way");
}

SignedSum lean_sum(const Instance& instance, const Row& row) {
  const Needs& needs = *instance.requirement().needs;
  require(row.sites.size() == (row.type == Row::Type::one_way ? 0U : 1U) &&
              row.links.size() == (row.type == Row::Type::balance ? 0U : 1U),
          "it has the wrong number of sites or links");
  for (const int site : row.sites) require(site >= 0 && site < instance.size(), "the problem has no site {}", site);
  const std::optional<Edge> link = row.links.empty() ? std::nullopt : instance.candidate(row.links[0]);
  require(link || row.links.empty(), "its link is not a candidate");
  if (!needs.oriented) return lean_sum_on_links(instance, row, link);

  const int n = needs.size();
  SignedSum sum{{}, {}, row.sites.empty() ? -1 : 0};
  if (link) sum.links = {{link->id, -1}, {link->id ^ 1, -1}};
  if (row.sites.empty()) return sum;
  const int site = row.sites[0] % n;
  const bool entered = row.sites[0] >= n;
  require(entered ? !needs.is_root(site) : needs.need[site] == 0, "site {} need not be {}", site,
          entered ? "entered" : "left");
  sum.degrees = {{row.sites[0], 1}};
  if (link) {
    require(site == link->u || site == link->v - n, "arc {} is not at site {}", link->id, site);
  } else {
    require(!entered && needs.greatest_near(site) < 2, "a balance needs the tail of a relay in a tree");
    sum.degrees.emplace_back(n + site, -1);
  }
  return sum;
}

}  // namespace kconnect::proof
