#include "check_summary.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/needs.hpp"
#include "requirement_summary.hpp"
#include "terminal.hpp"
#include "wording.hpp"

namespace kconnect::cli {
namespace {

void print_verdict(const Problem& problem, const CheckResult& result) {
  if (!result.k) return;
  if (is_plain(problem, result.default_need, result.failures)) {
    print_line(result.holds ? "holds: the network " + guarantee(*result.k, result.failures)
                            : fmt::format("fails: the connectivity is below k = {}", *result.k));
  } else {
    print_line(fmt::format("{} every site's need{}",
                           result.holds ? "holds: the network meets" : "fails: the network does not meet",
                           problem.best_effort ? ", as far as the candidates allow" : ""));
  }
}

void print_weak_points(const Problem& problem, const std::vector<WeakPoint>& points) {
  if (points.empty()) return;
  const auto links = std::ranges::count_if(points, [](const WeakPoint& point) { return point.failed_nodes.empty(); });
  std::string counts = links < std::ssize(points) ? counted(points.size() - links, "site") : "";
  if (links > 0) counts += (counts.empty() ? "" : " and ") + counted(links, "link");
  print_line(fmt::format("single points of failure: {}, by the {} cut off:", counts,
                         has_weights(problem) ? "weight" : "sites"));
  const std::size_t shown = std::min(points.size(), longest_list);
  std::size_t width = 0;
  for (std::size_t i = 0; i < shown; ++i) width = std::max(width, amount(points[i].harm).size());
  for (std::size_t i = 0; i < shown; ++i) {
    const auto& [failed_nodes, failed_links, harm] = points[i];
    print_line(fmt::format("  {:>{}}  {}", amount(harm), width, failure_list(problem, failed_nodes, failed_links)));
  }
  if (shown < points.size()) {
    print_line(fmt::format("  and {} more, none worse; --json or -o FILE lists them all", points.size() - shown));
  }
}

void print_weakness(const Problem& problem, const CheckResult& result) {
  print_weak_points(problem, result.weak_points);
  print_line(fmt::format("connectivity: {} against {} failures", result.connectivity,
                         result.failures == Failures::node ? "node" : "link"));
  print_line("weakest point: " + (result.witness ? consequence(problem, *result.witness) : "none; " + result.reason));
  if (result.connectivity > 1) print_line("single points of failure: none");
  print_unmet(problem, result.unmet);
  const bool unranked = result.failures == Failures::link || result.k == 1;
  if (unranked && !result.cut_nodes.empty() && is_plain(problem, result.default_need, result.failures)) {
    print_line(fmt::format("note: the failure of {}{} splits the network",
                           result.cut_nodes.size() == 1 ? "" : "any one of ", site_list(problem, result.cut_nodes)));
  }
}

/// A long one shows its two ends.
std::string path_in_words(const Problem& problem, const std::vector<int>& path) {
  std::string text = site_name(problem, path[0]);
  for (std::size_t i = 1; i < path.size(); ++i) {
    if (i == longest_list / 2 && path.size() > longest_list + 1) {
      text += fmt::format(" - ({} more)", path.size() - longest_list);
      i += path.size() - longest_list;
    }
    text += " - " + site_name(problem, path[i]);
  }
  return text;
}

void print_routes(const Problem& problem, const Routes& routes) {
  const std::string from = site_name(problem, routes.from);
  if (!routes.cut) return print_line(fmt::format("routes: {} is itself a supply", from));
  const std::size_t count = routes.paths.size();
  print_line(fmt::format("routes: {} from {} to {}{}",
                         count == 0 ? "no path" : counted(count, count == 1 ? "path" : "disjoint path"), from,
                         routes.to ? site_name(problem, *routes.to) : "a supply", count == 0 ? "" : ":"));
  const bool measured = count > 0 && routes.lengths.back() > 0;
  const auto length = [&](std::size_t i) {
    return measured ? amount(routes.lengths[i], problem.unit) : counted(routes.paths[i].size() - 1, "link");
  };
  std::size_t width = 0;
  for (std::size_t i = 0; i < count; ++i) width = std::max(width, length(i).size());
  for (std::size_t i = 0; i < count; ++i) {
    print_line(fmt::format("  {:>{}}  {}", length(i), width, path_in_words(problem, routes.paths[i])));
  }
  print_line("cut: " + consequence(problem, *routes.cut));
}

}  // namespace

void print_check_summary(const Problem& problem, const CheckResult& result) {
  print_verdict(problem, result);
  if (result.routes) {
    print_routes(problem, *result.routes);
  } else {
    print_weakness(problem, result);
  }
  if (problem.best_effort && !problem.all_pairs) {
    print_line("note: these links are the only candidates, so best effort asks no more than they give");
  }
  const auto built = std::ranges::count_if(problem.links, &Link::existing);
  if (built > 0 && built < std::ssize(problem.links)) {
    print_line(fmt::format("note: this counts {} not marked as built", counted(problem.links.size() - built, "link")));
  }
}

}  // namespace kconnect::cli
