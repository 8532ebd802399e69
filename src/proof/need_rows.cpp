#include "proof/need_rows.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>

#include "model/orientation.hpp"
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

// A set with tails or heads is only there to be branched on.
int ring_need_across(const Needs& needs, std::vector<int> set, std::vector<int> failed) {
  for (auto* sites : {&set, &failed}) {
    for (int& site : *sites) {
      site -= 2 * needs.size();
      if (site < 0) return 0;
    }
  }
  return need_across(needs, set, failed) == 2 ? 2 : 0;
}

void check_arc_cut(const Needs& needs, const Row& row) {
  require(row.failed.empty(), "a directed cut has no failed sites");
  const auto must_be_crossed = [&](const Sides& sides) {
    return sides.root_inside == (row.type == Row::Type::leaving) && sides.outside > 0;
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
  const Lanes lanes(instance.requirement());
  const auto less_all_lanes = [&](SignedSum sum, int weight) {
    for (const Edge& lane : lanes.all(lanes.link_under(link.value()))) sum.links.emplace_back(lane.id, -weight);
    return sum;
  };
  if (row.type == Row::Type::one_way) return less_all_lanes({{}, {}, -1}, 1);
  const int end = row.sites[0];
  const int site = end % n;
  if (row.type == Row::Type::balance) {
    require(end == site && needs.need[site] == 0, "a balance needs the tail of a relay");
    return {{{site, 1}, {lanes.head(site), -1}}, {}, 0};
  }
  const Edge under = lanes.link_under(link.value());
  require(site == under.u || site == under.v, "link {} is not at site {}", link.value().id, site);
  if (end == lanes.ring_site(site)) return {{{end, 1}}, {{lanes.ring(under).id, -2}}, 0};
  const bool entered = end == lanes.head(site);
  require(entered ? !needs.is_root(site) : needs.need[site] == 0, "site {} need not be {}", site,
          entered ? "entered" : "left");
  SignedSum sum{{{end, lanes.arc_weight()}}, {}, 0};
  if (lanes.has_rings()) sum.degrees.emplace_back(lanes.ring_site(site), 1);
  return less_all_lanes(sum, lanes.arc_weight());
}

}  // namespace kconnect::proof
