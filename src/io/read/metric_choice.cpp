#include "io/read/metric_choice.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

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
                     "be plane coordinates, which need --metric euclidean",
                     quote(problem.sites[i].name), position->x, position->y));
  }
  return true;
}

Metric metric_of_option(const Network& main, const ReadOptions& options) {
  if (options.metric == "great-circle") return Metric::great_circle;
  if (options.metric == "rounded") return Metric::rounded;
  if (options.metric == "unit") return Metric::unit;
  if (options.metric == "file" && main.metric) return *main.metric;
  return options.metric == "file" && main.coordinates == Coordinates::degrees ? Metric::great_circle
                                                                              : Metric::euclidean;
}

std::string metric_in_words(Metric metric, const Network& main, const ReadOptions& options) {
  if (metric == Metric::unit) return "1 a link";
  if (metric == Metric::matrix || (options.metric == "file" && main.metric)) return main.metric_name;
  std::string words = metric == Metric::rounded ? "rounded euclidean length" : "euclidean length";
  if (metric == Metric::great_circle) words = "great-circle length";
  return main.coordinate_columns.empty() ? words : fmt::format("{} from {}", words, main.coordinate_columns);
}

}  // namespace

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
  return metric_in_words(problem.metric, main, options);
}

void warn_of_likely_degrees(const Problem& problem, const Network& main, Context& context) {
  if (context.options.metric != "file" || main.metric || main.coordinates != Coordinates::unspecified) return;
  if (!sites_fit_globe(problem, main, false)) return;
  // Surveyed degrees have many decimals, and rarely lie in the unit square as random points do.
  std::size_t surveyed = 0;
  for (const Site& site : problem.sites) {
    const Point at = site.position.value_or(Point{});
    const bool precise = std::abs(at.y * 100 - std::round(at.y * 100)) > 1e-6;
    surveyed += precise && std::abs(at.x) + std::abs(at.y) > 2 ? 1 : 0;
  }
  if (2 * surveyed <= problem.sites.size()) return;
  context.warn(main.file, 0, "x and y are read as plane coordinates; if they are degrees, give --metric great-circle");
}

}  // namespace kconnect::reading
