#include "io/write/picture.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <string_view>
#include <tuple>
#include <utility>

#include "model/needs.hpp"

namespace kconnect::writing {
namespace {

/// "one site fails", "2 links fail".
std::string failures_phrase(int count, Failures failures) {
  const char* const noun = failures == Failures::node ? "site" : "link";
  return count == 1 ? fmt::format("one {} fails", noun) : fmt::format("{} {}s fail", count, noun);
}

std::string promise_phrase(const Problem& problem, int k, Failures failures) {
  if (problem.best_effort) return "meets every site's need as far as the candidates allow";
  // k is the greatest need. Once a site states its own, the others may have had less.
  const bool stated = std::ranges::any_of(problem.sites, [](const Site& site) { return site.need.has_value(); });
  if (stated || !is_plain(problem, k, failures)) return "meets every site's need";
  return k == 1 ? "connects all sites" : "stays connected when any " + failures_phrase(k - 1, failures);
}

std::string solve_verdict(const Problem& problem, const Result& result) {
  const std::string promise = promise_phrase(problem, result.k, result.failures);
  if (result.status == Status::infeasible) return fmt::format("No design {}.", promise);
  if (!result.cost) return fmt::format("Stopped before finding a design that {}.", promise);
  if (result.status == Status::optimal) return fmt::format("The cheapest design that {}.", promise);
  return fmt::format("A design that {}; a cheaper one may exist.", promise);
}

std::string price_sentence(const Document& document) {
  const Result* const result = document.solved;
  if (result == nullptr || !result->cost) return "";
  const double cost = *result->cost;
  std::string text = " Cost ";
  text += std::abs(cost) >= 1 ? exact_number(std::round(cost * 100) / 100) : fmt::format("{:.4g}", cost);
  if (!document.unit.empty()) text += " " + document.unit;
  if (result->status == Status::feasible && result->gap && std::isfinite(*result->gap)) {
    text += fmt::format(", proved gap {:.3g}%", *result->gap * 100);
  }
  return text + ".";
}

std::string check_verdict(const Problem& problem, const CheckResult& result) {
  if (result.k && !is_plain(problem, result.default_need, result.failures)) {
    return result.holds ? fmt::format("The network {}.", promise_phrase(problem, *result.k, result.failures))
                        : "The network does not meet every site's need.";
  }
  std::string text = fmt::format("Connectivity {}", result.connectivity);
  if (result.witness && result.connectivity == 0) text += ": the network is in pieces";
  if (result.witness && result.connectivity > 0) {
    text += fmt::format(": the network can split when {}", failures_phrase(result.connectivity, result.failures));
  }
  if (result.k) text += fmt::format(". It {} k = {}", result.holds ? "meets" : "falls short of", *result.k);
  return text + ".";
}

std::vector<std::string> site_captions(const std::vector<Site>& sites) {
  std::map<std::string_view, int> uses;
  for (const Site& site : sites) ++uses[site.label.empty() ? site.name : site.label];
  std::vector<std::string> captions;
  for (const Site& site : sites) {
    if (site.label.empty() || site.label == site.name) {
      captions.push_back(site.name);
    } else {
      captions.push_back(uses[site.label] == 1 ? site.label : fmt::format("{} ({})", site.label, site.name));
    }
  }
  return captions;
}

std::vector<SiteRole> site_roles(const Document& document) {
  std::vector<SiteRole> roles(document.sites.size(), SiteRole::plain);
  std::vector<bool> used(roles.size());
  for (const Link& link : document.links) used[link.source] = used[link.target] = true;
  for (std::size_t i = 0; i < roles.size(); ++i) {
    const Site& site = document.problem->sites[i];
    if (site.need == 0) roles[i] = used[i] ? SiteRole::relay : SiteRole::unused_relay;
    if (site.supply) roles[i] = SiteRole::supply;
  }
  for (const int site : document.cut_nodes) {
    if (roles[site] != SiteRole::supply) roles[site] = SiteRole::cut_node;
  }
  for (const Unmet& unmet : document.unmet) roles[unmet.site] = SiteRole::unmet;
  if (document.witness) {
    for (const int site : document.witness->cut_off) roles[site] = SiteRole::cut_off;
    for (const int site : document.witness->failed_nodes) roles[site] = SiteRole::failed;
  }
  return roles;
}

/// Where the listed links are as sparse as streets; more would bury the design.
void add_unused_links(const Document& document, std::vector<DrawnLink>& drawn) {
  constexpr std::size_t most_links_a_site = 4;
  const Problem& problem = *document.problem;
  if (std::ranges::count(problem.sites, 0, &Site::need) == 0) return;
  if (problem.links.size() > most_links_a_site * problem.sites.size()) return;
  const auto way = [](const Link& link) {
    return std::tuple(std::min(link.source, link.target), std::max(link.source, link.target), link.route);
  };
  std::set<std::tuple<int, int, int>> taken;
  for (const Link& link : document.links) taken.insert(way(link));
  for (const Link& link : problem.links) {
    if (link.source != link.target && taken.insert(way(link)).second) drawn.push_back({link, LinkRole::unused});
  }
}

std::vector<DrawnLink> drawn_links(const Document& document) {
  const bool has_design = document.solved != nullptr && document.solved->cost;
  const std::vector<Link>& links = has_design ? document.links : document.problem->links;
  // A checked file with no built link among its links does not use the distinction: it is simply a network.
  const bool any_built = std::any_of(links.begin(), links.end(), [](const Link& link) { return link.existing; });
  LinkRole unbuilt = has_design ? LinkRole::bought : LinkRole::candidate;
  if (document.checked != nullptr) unbuilt = any_built ? LinkRole::bought : LinkRole::built;

  std::set<std::pair<int, int>> failed;
  if (document.witness) {
    for (const auto& [a, b] : document.witness->failed_links) failed.emplace(std::minmax(a, b));
  }
  std::vector<DrawnLink> drawn;
  for (const Link& link : links) {
    if (link.source == link.target) continue;
    drawn.push_back(
        {link, link.existing ? LinkRole::built : unbuilt, failed.contains(std::minmax(link.source, link.target))});
  }
  if (has_design) add_unused_links(document, drawn);
  return drawn;
}

Neighbours distinct_neighbours(std::size_t sites, const std::vector<DrawnLink>& links) {
  Neighbours neighbours(sites);
  std::set<std::pair<int, int>> seen;
  for (const DrawnLink& drawn : links) {
    if (!seen.emplace(std::minmax(drawn.link.source, drawn.link.target)).second) continue;
    neighbours[drawn.link.source].push_back(drawn.link.target);
    neighbours[drawn.link.target].push_back(drawn.link.source);
  }
  return neighbours;
}

void trace_links(const Document& document, const Layout& layout, std::vector<DrawnLink>& links) {
  std::map<std::tuple<int, int, double, double>, int> copies;
  for (DrawnLink& drawn : links) {
    Link& link = drawn.link;
    drawn.bends = layout.bends_of(document.route(link), link.source, link.target);
    if (link.source > link.target) {
      std::swap(link.source, link.target);
      std::reverse(drawn.bends.begin(), drawn.bends.end());
    }
    const Spot way = std::accumulate(drawn.bends.begin(), drawn.bends.end(), Spot{});
    const int copy = copies[{link.source, link.target, way.real(), way.imag()}]++;
    drawn.lane = copy % 2 == 1 ? (copy + 1) / 2 : -copy / 2;
  }
}

}  // namespace

Picture::Picture(const Document& document)
    : captions(site_captions(document.sites)),
      roles(site_roles(document)),
      links(drawn_links(document)),
      title(document.title.empty() ? "Network" : document.title),
      verdict(document.solved != nullptr ? solve_verdict(*document.problem, *document.solved)
                                         : check_verdict(*document.problem, *document.checked)),
      subtitle(verdict + price_sentence(document)) {
  layout = lay_out(document.sites, document.geographic, distinct_neighbours(document.sites.size(), links));
  trace_links(document, layout, links);
}

}  // namespace kconnect::writing
