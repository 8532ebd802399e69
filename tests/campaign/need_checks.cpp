// Witnesses and unmet sites of a general problem, held against the definition by plain search.
#include <algorithm>
#include <set>
#include <utility>

#include "campaign/checks.hpp"

namespace kconnect::campaign {
namespace {

int need(const Case& tried, int site) { return tried.problem.sites[site].need.value_or(tried.k); }

/// The sites that `start` still reaches.
std::set<int> reached(const Case& tried, std::vector<Link> links, const Witness& failure, int start) {
  for (const auto& ends : failure.failed_links) {
    bool one_more = true;
    std::erase_if(links, [&](const Link& link) {
      return std::minmax(link.source, link.target) == std::minmax(ends.first, ends.second) &&
             (std::exchange(one_more, false) || tried.failures == Failures::node);
    });
  }
  for (const int site : failure.failed_nodes) {
    std::erase_if(links, [&](const Link& link) { return link.source == site || link.target == site; });
  }
  std::set<int> sites = {start};
  for (std::size_t before = 0; std::exchange(before, sites.size()) < sites.size();) {
    for (const Link& link : links) {
      if (sites.contains(link.source) || sites.contains(link.target)) sites.insert({link.source, link.target});
    }
  }
  return sites;
}

/// Whether the site is served under the failure, and lacks a supply or another served site.
bool is_cut_off(const Case& tried, const std::vector<Link>& offered, const Witness& failure, int site) {
  const auto size = std::ssize(failure.failed_nodes) + std::ssize(failure.failed_links);
  const auto served = [&](int v) { return need(tried, v) > size && std::ranges::count(failure.failed_nodes, v) == 0; };
  if (!served(site)) return false;
  const std::set<int> piece = reached(tried, offered, failure, site);
  if (std::ranges::any_of(tried.problem.sites, &Site::supply)) {
    return std::ranges::none_of(piece, [&](int v) { return tried.problem.sites[v].supply; });
  }
  for (int other = 0; other < tried.sites(); ++other) {
    if (served(other) && !piece.contains(other)) return true;
  }
  return false;
}

}  // namespace

void check_general_witness(const Case& tried, const std::vector<Link>& offered, const Witness& witness) {
  for (const int site : witness.failed_nodes) {
    require(tried.failures == Failures::node && !tried.problem.sites[site].reliable, "a site cannot fail: {}", site);
  }
  require(!witness.cut_off.empty(), "the witness cuts nothing off");
  for (const int site : witness.cut_off) {
    require(is_cut_off(tried, offered, witness, site), "the witness does not cut a site off: {}", site);
  }
}

void check_unmet(const Case& tried, const std::vector<Link>& offered, const Result& result) {
  require(tried.problem.best_effort || result.unmet.empty(), "sites are unmet without best effort");
  if (!tried.problem.best_effort) return;
  std::set<int> unmet;
  for (const auto& [site, stated_need, witness] : result.unmet) {
    require(unmet.insert(site).second && stated_need == need(tried, site), "an unmet site is misstated: {}", site);
    require(std::ranges::count(witness.cut_off, site) == 1, "an unmet site is not in its witness: {}", site);
    check_general_witness(tried, offered, witness);
  }
  // The other sites must be able to have all that they need.
  Case rest = tried;
  for (const int site : unmet) rest.problem.sites[site].need = 0;
  std::vector<Witness> failures(1);
  for (const Link& link : offered) failures.push_back({{}, {{link.source, link.target}}, {}});
  for (int site = 0; site < tried.sites() && tried.failures == Failures::node; ++site) {
    if (!tried.problem.sites[site].reliable) failures.push_back({{site}, {}, {}});
  }
  for (int site = 0; site < tried.sites() && offered.size() <= 40; ++site) {
    const auto cuts_off = [&](const Witness& failure) { return is_cut_off(rest, offered, failure, site); };
    require(std::ranges::none_of(failures, cuts_off), "a site is not listed as unmet: {}", site);
  }
}

}  // namespace kconnect::campaign
