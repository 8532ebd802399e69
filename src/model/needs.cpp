#include "model/needs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>
#include <unordered_set>
#include <utility>

#include "kconnect/error.hpp"

namespace kconnect {

int greatest_need(const Problem& problem, int k) {
  int greatest = problem.sites.empty() ? k : 0;
  for (const Site& site : problem.sites) greatest = std::max(greatest, need_of(site, k));
  return greatest;
}

bool has_supplies(const Problem& problem) { return std::ranges::any_of(problem.sites, &Site::supply); }

bool is_plain(const Problem& problem, int k, Failures failures) {
  const int greatest = greatest_need(problem, k);
  const bool sites_fail = failures == Failures::node && greatest > 1;
  return greatest > 0 && !problem.best_effort && std::ranges::all_of(problem.sites, [&](const Site& site) {
           return need_of(site, k) == greatest && !site.supply && !(site.reliable && sites_fail);
         });
}

void validate_needs(const Problem& problem, int k) {
  if (k < 1) throw InputError(fmt::format("k must be at least 1, not {}", k));
  for (const Site& site : problem.sites) {
    const int need = need_of(site, k);
    if (need < 0) throw InputError(fmt::format("site {} has need {}: a need must be at least 0", site.name, need));
    if (need > 2 && problem.best_effort) {
      throw InputError(fmt::format("best effort is for needs up to 2, but site {} has need {}", site.name, need));
    }
  }
}

Needs::Needs(std::vector<int> site_needs, std::vector<char> failing, std::vector<int> groups)
    : need(std::move(site_needs)), can_fail(std::move(failing)), group(std::move(groups)) {
  if (!group.empty()) served.resize(std::ranges::max(group) + 1);
  for (int site = 0; site < size(); ++site) {
    if (need[site] > 0) served[group[site]].push_back(site);
  }
  for (std::vector<int>& sites : served) {
    const auto rank = [&](int site) { return std::tuple(-need[site], can_fail[site], site); };
    std::ranges::sort(sites, {}, rank);
    if (!sites.empty()) need[sites[0]] = sites.size() > 1 ? need[sites[1]] : 0;
    if (sites.size() == 1) sites.clear();
    std::ranges::sort(sites, {}, rank);
  }
}

int Needs::greatest() const { return need.empty() ? 0 : std::ranges::max(need); }

int Needs::between(const std::vector<int>& set, const std::vector<int>& failed) const {
  const int first_site = oriented ? 2 * size() : 0;
  std::unordered_set<int> not_outside;
  for (const int site : failed) not_outside.insert(site - first_site);
  for (const int site : set) {
    if (site < first_site) return 0;
    if (need[site - first_site] > 0) not_outside.insert(site - first_site);
  }
  int greatest = 0;
  int last_group = -1;
  int outside = 0;
  for (const int member : set) {
    const int site = member - first_site;
    if (need[site] <= greatest) continue;
    if (std::exchange(last_group, group[site]) != group[site]) {
      const std::vector<int>& sites = served[group[site]];
      const auto first = std::ranges::find_if(sites, [&](int other) { return !not_outside.contains(other); });
      outside = first == sites.end() ? 0 : need[*first];
    }
    greatest = std::max(greatest, std::min(need[site], outside));
  }
  return oriented && greatest < 2 ? 0 : greatest;
}

// A tree leaves its root and enters its other served sites. Beside a core, a site of need 1 may lie on that instead.
int Needs::degree(int site) const {
  if (!oriented) return need[site];
  const int own = site % size();
  if (site >= 2 * size()) return need[own] == 2 ? 2 : 0;
  return need[own] == 1 && greatest_near(own) == 1 && is_root(own) == (site == own) ? 1 : 0;
}

}  // namespace kconnect
