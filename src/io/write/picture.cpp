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

namespace kconnect::writing {
namespace {

/// "one site fails", "2 links fail".
std::string failures_phrase(int count, Failures failures) {
  const char* const noun = failures == Failures::node ? "site" : "link";
  return count == 1 ? fmt::format("one {} fails", noun) : fmt::format("{} {}s fail", count, noun);
}

std::string promise_phrase(int k, Failures failures) {
  return k == 1 ? "connects all sites" : "stays connected when any " + failures_phrase(k - 1, failures);
}

std::string solve_verdict(const Result& result) {
  const std::string promise = promise_phrase(result.k, result.failures);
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

std::string check_verdict(const CheckResult& result) {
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
  for (const int site : document.cut_nodes) roles[site] = SiteRole::cut_node;
  if (document.witness) {
    for (const int site : document.witness->cut_off) roles[site] = SiteRole::cut_off;
    for (const int site : document.witness->failed_nodes) roles[site] = SiteRole::failed;
  }
  return roles;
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
      verdict(document.solved != nullptr ? solve_verdict(*document.solved) : check_verdict(*document.checked)),
      subtitle(verdict + price_sentence(document)) {
  layout = lay_out(document.sites, document.geographic, distinct_neighbours(document.sites.size(), links));
  trace_links(document, layout, links);
}

}  // namespace kconnect::writing
