#include "io/write/document.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstddef>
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
}

Document::Document(const Problem& source, const CheckResult& result, Controls controls)
    : Document(source, source.links, controls) {
  checked = &result;
  take_explanation(result, controls);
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

template <class AnyResult>
void Document::take_explanation(const AnyResult& result, Controls controls) {
  witness = result.witness;
  reason = legible(result.reason, controls);
  cut_nodes = result.cut_nodes;
  const auto require_ends = [this](const std::vector<std::pair<int, int>>& pairs) {
    for (const auto& [a, b] : pairs) {
      require_site(a);
      require_site(b);
    }
  };
  for (const int site : cut_nodes) require_site(site);
  if (checked != nullptr) require_ends(checked->bridges);
  if (!witness) return;
  for (const int site : witness->failed_nodes) require_site(site);
  for (const int site : witness->cut_off) require_site(site);
  require_ends(witness->failed_links);
}

std::string exact_number(double value) { return fmt::format("{}", value == 0 ? 0.0 : value); }

}  // namespace kconnect::writing
