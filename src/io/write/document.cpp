#include "io/write/document.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstddef>
#include <type_traits>
#include <utility>

#include "kconnect/error.hpp"
#include "model/instance.hpp"

namespace kconnect::writing {
namespace {

/// TSPLIB's GEO writes 12°30' as 12.30.
double decimal_degrees(double degrees_and_minutes) {
  const double degrees = std::trunc(degrees_and_minutes);
  return std::round((degrees + (degrees_and_minutes - degrees) * 100 / 60) * 1e7) / 1e7;
}

}  // namespace

Document::Document(const Problem& source, const std::vector<Link>& all_links, Controls controls)
    : problem(&source),
      title(legible(source.name, controls)),
      unit(legible(source.unit, controls)),
      geographic(source.geographic || source.metric == Metric::geo || source.metric == Metric::great_circle),
      crs(legible(source.crs, controls)) {
  validate(source);
  std::vector<std::string> names = distinct_names(source.sites, controls);
  for (std::size_t i = 0; i < names.size(); ++i) {
    std::optional<Point> position = source.sites[i].position;
    if (position && source.metric == Metric::geo) {
      position = Point{decimal_degrees(position->y), decimal_degrees(position->x)};
    }
    sites.push_back({std::move(names[i]), legible(source.sites[i].label, controls), position});
  }
  for (const Link& link : all_links) {
    require_site(link.source);
    require_site(link.target);
    if (link.source != link.target) links.push_back(link);
  }
}

Document::Document(const Problem& source, const Result& result, Controls controls)
    : Document(source, result.links, controls) {
  solved = &result;
  take_explanation(result, controls);
  if (!result.guards.empty() && result.guards.size() != result.links.size()) {
    throw InputError(fmt::format("the result has {} guards for {} links", result.guards.size(), result.links.size()));
  }
  for (std::size_t i = 0; i < result.guards.size(); ++i) {
    if (const auto& point = result.guards[i]) require_sites(*point);
    if (result.links[i].source != result.links[i].target) guards.push_back(result.guards[i]);
  }
}

Document::Document(const Problem& source, const CheckResult& result, Controls controls)
    : Document(source, source.links, controls) {
  checked = &result;
  take_explanation(result, controls);
  require_sites(Witness{{}, result.bridges, {}});
  for (const WeakPoint& point : result.weak_points) require_sites(point);
  if (!result.routes) return;
  const Routes& routes = *result.routes;
  require_site(routes.from);
  if (routes.to) require_site(*routes.to);
  if (routes.cut) require_sites(*routes.cut);
  for (const std::vector<int>& path : routes.paths) {
    for (const int site : path) require_site(site);
  }
}

const std::vector<Point>& Document::route(const Link& link) const {
  static const std::vector<Point> straight;
  if (link.route < 0) return straight;
  if (std::cmp_greater_equal(link.route, problem->routes.size())) {
    throw InputError(fmt::format("a link has route {}, but the problem has {}", link.route, problem->routes.size()));
  }
  return problem->routes[link.route];
}

std::vector<Point> Document::line(const Link& link) const {
  if (route(link).size() >= 2) return route(link);
  const auto& from = sites[link.source].position;
  const auto& to = sites[link.target].position;
  return from && to ? std::vector{*from, *to} : std::vector<Point>{};
}

void Document::require_site(int site) const {
  if (site < 0 || std::cmp_greater_equal(site, sites.size())) {
    throw InputError(fmt::format("the result belongs to another problem: this one has no site with index {}", site));
  }
}

template <class Failed>
void Document::require_sites(const Failed& failed) const {
  for (const int site : failed.failed_nodes) require_site(site);
  for (const auto& [a, b] : failed.failed_links) {
    require_site(a);
    require_site(b);
  }
  if constexpr (std::is_same_v<Failed, Witness>) {
    for (const int site : failed.cut_off) require_site(site);
  }
}

template <class AnyResult>
void Document::take_explanation(const AnyResult& result, Controls controls) {
  witness = result.witness;
  reason = legible(result.reason, controls);
  cut_nodes = result.cut_nodes;
  unmet = result.unmet;
  for (const int site : cut_nodes) require_site(site);
  if (witness) require_sites(*witness);
  for (const Unmet& short_of_need : unmet) {
    require_site(short_of_need.site);
    require_sites(short_of_need.witness);
  }
}

std::string exact_number(double value) { return fmt::format("{}", value == 0 ? 0.0 : value); }

}  // namespace kconnect::writing
