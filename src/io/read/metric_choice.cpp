#include "io/read/metric_choice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/read/geo/surface.hpp"
#include "model/distance.hpp"

namespace kconnect::reading {
namespace {

// TSPLIB's GEO writes the latitude first, and minutes after the point.
Point from_tsplib_geo(const Point& point) {
  const auto degrees = [](double value) { return std::trunc(value) + (value - std::trunc(value)) * 100 / 60; };
  return {degrees(point.y), degrees(point.x)};
}

// Whether all sites fit the globe. If they must, one that does not is an error.
bool sites_fit_globe(const Problem& problem, const Network& main, bool must) {
  for (std::size_t i = 0; i < problem.sites.size(); ++i) {
    const auto& position = problem.sites[i].position;
    if (!position || fits_globe(*position)) continue;
    if (!must) return false;
    fail(main.file, i < main.site_lines.size() ? main.site_lines[i] : 0,
         fmt::format("site {} has longitude {} and latitude {}, which is not on the globe; the two may be swapped, or "
                     "be plane coordinates, which need --crs or --metric euclidean",
                     quote(problem.sites[i].name), position->x, position->y));
  }
  return true;
}

Metric metric_of_file(const Network& main) {
  return main.metric.value_or(main.coordinates == Coordinates::degrees ? Metric::great_circle : Metric::euclidean);
}

Metric metric_of_option(const Network& main, const ReadOptions& options) {
  if (options.metric == "great-circle") return Metric::great_circle;
  if (options.metric == "rounded") return Metric::rounded;
  if (options.metric == "unit") return Metric::unit;
  return options.metric == "file" ? metric_of_file(main) : Metric::euclidean;
}

// Under --metric unit every link costs the same, and --max-length must still know how long it is.
void choose_length_metric(Problem& problem, const Network& main, Context& context) {
  if (problem.metric != Metric::unit || std::isinf(problem.max_length)) return;
  const auto is_placed = [](const Site& site) { return site.position.has_value(); };
  const Metric metric = metric_of_file(main);
  if (needs_coordinates(metric) && std::ranges::any_of(problem.sites, is_placed)) {
    if (context.corrects()) {
      problem.length_metric = metric == Metric::great_circle && !problem.geographic ? Metric::euclidean : metric;
    }
  } else if (problem.all_pairs) {
    context.warn(main.file, 0, "--max-length is compared with the cost of 1, since no site has coordinates");
  }
}

std::string metric_in_words(Metric metric, const Network& main, const ReadOptions& options) {
  if (metric == Metric::unit) return "1 a link";
  if (metric == Metric::matrix || (options.metric == "file" && main.metric)) return main.metric_name;
  std::string words = metric == Metric::rounded ? "rounded euclidean length" : "euclidean length";
  if (metric == Metric::great_circle) words = "great-circle length";
  return main.coordinate_columns.empty() ? words : fmt::format("{} from {}", words, main.coordinate_columns);
}

}  // namespace

void recognise_degrees(Network& main, const std::vector<Site>& sites, const std::vector<ResolvedLink>& links) {
  if (!main.degrees_if_lengths_agree || main.coordinates != Coordinates::unspecified) return;
  std::size_t measured = 0;
  std::size_t agreeing = 0;
  for (const ResolvedLink& listed : links) {
    const auto& a = sites[listed.link.source].position;
    const auto& b = sites[listed.link.target].position;
    if (listed.from != &main || !listed.own_cost || !a || !b) continue;
    if (!fits_globe(*a) || !fits_globe(*b)) return;
    ++measured;
    constexpr double rounding = 0.02;
    agreeing += std::abs(distance(Metric::great_circle, *a, *b) / *listed.own_cost - 1) < rounding ? 1 : 0;
  }
  if (2 * agreeing <= measured) return;
  main.coordinates = Coordinates::degrees;
  if (main.unit.empty()) main.unit = "km";
}

std::string choose_metric(Problem& problem, Network& main, Context& context) {
  const ReadOptions& options = context.options;
  if (main.metric == Metric::matrix && options.cost_column == "none") main.metric.reset();
  problem.metric = metric_of_option(main, options);
  if (main.metric == Metric::matrix) {
    if (problem.metric != Metric::matrix) {
      context.warn(main.file, 0,
                   "--metric is not used, since the file gives every cost; --cost-column none ignores them");
    }
    problem.metric = Metric::matrix;
    problem.matrix = std::move(main.matrix);
  }
  const bool great_circle = problem.metric == Metric::great_circle;
  if (great_circle && main.coordinates == Coordinates::pixels) {
    fail(main.file, 0, "the coordinates are pixels, not degrees, so --metric great-circle does not apply");
  }
  if (great_circle && main.metric == Metric::geo) {
    for (Site& site : problem.sites) site.position = from_tsplib_geo(site.position.value_or(Point{}));
  }
  if (great_circle || main.coordinates == Coordinates::degrees) {
    problem.geographic = sites_fit_globe(problem, main, great_circle && options.need_costs);
    if (great_circle && !problem.geographic) problem.metric = Metric::euclidean;
  }
  choose_length_metric(problem, main, context);
  return metric_in_words(problem.metric, main, options);
}

void warn_of_likely_degrees(const Problem& problem, const Network& main, Context& context) {
  if (context.options.metric != "file" || main.metric || main.coordinates != Coordinates::unspecified) return;
  if (!sites_fit_globe(problem, main, false)) return;
  if (main.from_objects && main.coordinate_columns.empty()) return;
  // Surveyed degrees have many decimals, and rarely lie in the unit square as random points do.
  std::size_t surveyed = 0;
  for (const Site& site : problem.sites) {
    const Point at = site.position.value_or(Point{});
    surveyed += is_precise(at) && std::abs(at.x) + std::abs(at.y) > 2 ? 1 : 0;
  }
  if (2 * surveyed <= problem.sites.size()) return;
  context.warn(main.file, 0,
               fmt::format("{} are read as plane coordinates; if they are degrees, give --metric great-circle",
                           main.coordinate_columns.empty() ? "the geometry's x and y" : "x and y"));
}

}  // namespace kconnect::reading
