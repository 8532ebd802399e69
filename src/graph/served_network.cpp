#include "graph/served_network.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "graph/disjoint_paths.hpp"
#include "model/needs.hpp"
#include "model/repeats.hpp"

namespace kconnect::menger {

ServedNetwork::ServedNetwork(const Problem& problem, std::vector<Link> given, int k, Failures failures)
    : links(std::move(given)) {
  for (const Site& site : problem.sites) {
    if (site.supply) supplies.push_back(size());
    need.push_back(need_of(site, k));
    can_fail.push_back(kconnect::can_fail(site, failures) ? 1 : 0);
    weight.push_back(site.weight);
  }
  std::erase_if(links, [](const Link& link) { return link.source == link.target; });
  if (failures != Failures::node) return;
  const auto ends = [](const Link& link) -> std::pair<int, int> { return std::minmax(link.source, link.target); };
  std::ranges::stable_sort(links, {}, ends);
  drop_repeats(links, ends);
}

int ServedNetwork::greatest_need() const {
  int greatest = 0;
  for (int site = 0; site < size(); ++site) greatest = std::max(greatest, is_supply(site) ? 0 : need[site]);
  return greatest;
}

bool ServedNetwork::has_one_need() const {
  const int greatest = greatest_need();
  for (int site = 0; site < size(); ++site) {
    if (need[site] != greatest && !is_supply(site)) return false;
  }
  return true;
}

std::vector<int> ServedNetwork::pieces(const Witness& failure) const {
  std::multiset<std::pair<int, int>> down;
  for (const auto& [u, v] : failure.failed_links) down.insert(std::minmax(u, v));
  std::vector<Link> working;
  for (const Link& link : links) {
    if (down.extract(std::minmax(link.source, link.target)).empty()) working.push_back(link);
  }
  const Network network(size(), working);

  constexpr int unseen = -2;
  std::vector<int> piece(size(), unseen);
  for (const int site : failure.failed_nodes) piece[site] = -1;
  const auto flood = [&](std::vector<int> pending, int name) {
    while (!pending.empty()) {
      const int site = pending.back();
      pending.pop_back();
      if (piece[site] != unseen) continue;
      piece[site] = name;
      for (const Network::Step& step : network.steps(site)) pending.push_back(step.to);
    }
  };
  flood(supplies, 0);
  for (int site = 0; site < size(); ++site) flood({site}, site + 1);
  return piece;
}

Witness ServedNetwork::named(const Failure& failure) const {
  Witness witness{failure.sites, {}, {}};
  for (const int link : failure.links) witness.failed_links.emplace_back(links[link].source, links[link].target);
  return witness;
}

ServedNetwork ServedNetwork::with_root(int copies) const {
  ServedNetwork rooted = *this;
  if (supplies.empty()) return rooted;
  rooted.need.push_back(0);
  rooted.can_fail.push_back(0);
  rooted.weight.push_back(0);
  for (const int supply : supplies) rooted.links.insert(rooted.links.end(), copies, {supply, size()});
  return rooted;
}

}  // namespace kconnect::menger
