#include "io/read/network/lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <unordered_map>
#include <utility>

#include "io/read/geo/crs.hpp"
#include "io/read/geo/paths.hpp"

namespace kconnect::reading {
namespace {

// Good enough to compare the parts of one line, before the coordinates are settled.
Surface likely_surface(const Network& network, const ReadOptions& options) {
  const Crs crs = understand_crs(network.crs.empty() ? options.crs : network.crs);
  if (crs.kind != Crs::Kind::unstated) return {crs.kind == Crs::Kind::degrees};
  return {network.coordinates == Coordinates::degrees || options.metric == "great-circle"};
}

void add_branches(const ListedLink& whole, std::vector<Path> branches, Surface surface,
                  std::vector<ListedLink>& links) {
  double length = 0;
  std::map<std::pair<double, double>, int> ends_at;
  for (std::size_t i = 0; branches.size() > 1 && i < branches.size(); ++i) {
    length += surface.length(branches[i]);
    for (const Point& end : {branches[i].front(), branches[i].back()}) ++ends_at[{end.x, end.y}];
  }
  const auto end_at = [&](const Point& place) { return End{"", place, ends_at[{place.x, place.y}] > 1}; };
  for (Path& branch : branches) {
    ListedLink& link = links.emplace_back(whole);
    const double share = length > 0 ? surface.length(branch) / length : 1 / static_cast<double>(branches.size());
    if (link.cost) *link.cost *= share;
    if (link.length != unknown_length) link.length *= share;
    link.source = end_at(branch.front());
    link.target = end_at(branch.back());
    link.route = std::move(branch);
  }
}

double apart(const Point& a, const Point& b) { return Surface().distance(a, b); }

// A line may be drawn from its target to its source. Its neighbours show which end is which.
void turn_by_neighbours(const std::vector<ListedLink*>& lines) {
  std::unordered_map<std::string_view, std::vector<const ListedLink*>> lines_at;
  const auto same_ends = [](const ListedLink& a, const ListedLink& b) {
    return std::minmax(a.source.name, a.target.name) == std::minmax(b.source.name, b.target.name);
  };
  for (const ListedLink* line : lines) {
    for (const End* end : {&line->source, &line->target}) {
      auto& known = lines_at[end->name];
      if (known.empty() || (known.size() == 1 && !same_ends(*known[0], *line))) known.push_back(line);
    }
  }
  for (ListedLink* line : lines) {
    const auto misfit = [&](const End& end, const Point& place) {
      const auto& known = lines_at[end.name];
      const ListedLink& other = same_ends(*known[0], *line) ? *known.back() : *known[0];
      return std::min(apart(place, other.route.front()), apart(place, other.route.back()));
    };
    Path& route = line->route;
    if (misfit(line->source, route.back()) + misfit(line->target, route.front()) <
        misfit(line->source, route.front()) + misfit(line->target, route.back())) {
      std::ranges::reverse(route);
    }
  }
}

}  // namespace

void give_routes(std::vector<Shape> shapes, Network& network, Context& context) {
  const Surface likely = likely_surface(network, context.options);
  std::vector<ListedLink> links;
  links.reserve(shapes.size());
  std::vector<int> unmeasured;
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    ListedLink& link = network.links[i];
    if (shapes[i].lines.empty()) {
      links.push_back(std::move(link));
      continue;
    }
    const Surface surface{likely.globe && fits_globe(shapes[i].lines[0][0])};
    std::vector<Path> branches = branches_of(std::move(shapes[i].lines));
    if (link.source.name.empty() || link.target.name.empty()) {
      add_branches(link, std::move(branches), surface, links);
      continue;
    }
    link.route = branches.size() == 1 ? std::move(branches[0]) : across_gaps(branches, surface);
    if (link.route.empty() && !link.cost && !link.existing && !link.left_out) unmeasured.push_back(link.line);
    links.push_back(std::move(link));
  }
  network.links = std::move(links);
  if (unmeasured.empty() || !context.options.need_costs || !context.options.line_length.empty()) return;
  context.warn(network.file, unmeasured[0],
               fmt::format("the line names two ends but is not one route, so it is measured straight ({} in all); "
                           "--source-column none reads its branches as links",
                           counted(unmeasured.size(), "such line")));
}

std::optional<Disagreement> place_sites_by_lines(const std::map<std::string, Site>& described, Network& network) {
  constexpr double least_tolerance = 1e-4;
  constexpr double share_of_line = 0.05;
  std::vector<ListedLink*> lines;
  for (ListedLink& link : network.links) {
    if (!link.source.name.empty() && !link.route.empty() && !link.left_out) lines.push_back(&link);
  }
  turn_by_neighbours(lines);
  std::vector<std::pair<Site, int>> sites;
  std::unordered_map<std::string_view, std::pair<Point, double>> places;
  std::set<std::string_view> taken;
  for (const ListedLink& link : network.links) {
    for (const End* end : {&link.source, &link.target}) {
      if (link.left_out || end->name.empty()) continue;
      const auto given = described.find(end->name);
      if (given != described.end() && (given->second.position || link.route.empty())) {
        if (taken.insert(end->name).second) sites.emplace_back(given->second, link.line);
        continue;
      }
      if (link.route.empty()) continue;
      const Point at = end == &link.source ? link.route.front() : link.route.back();
      const double slack = std::max(least_tolerance, share_of_line * apart(link.route.front(), link.route.back()));
      const auto [known, is_new] = places.try_emplace(end->name, at, slack);
      if (is_new)
        sites.emplace_back(Site{end->name, given == described.end() ? "" : given->second.label, at}, link.line);
      if (apart(known->second.first, at) <= std::max(slack, known->second.second)) continue;
      return Disagreement{end->name, link.line};
    }
  }
  for (auto& [site, line] : sites) network.add_site(std::move(site), line);
  return std::nullopt;
}

}  // namespace kconnect::reading
