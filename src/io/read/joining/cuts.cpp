#include "io/read/joining/cuts.hpp"

#include <algorithm>
#include <limits>
#include <span>
#include <tuple>
#include <utility>

namespace kconnect::reading {
namespace {

std::vector<LinePlace> segments_of(const std::vector<ResolvedLink>& links) {
  std::vector<LinePlace> segments;
  for (int link = 0; link < std::ssize(links); ++link) {
    for (int vertex = 0; vertex + 1 < std::ssize(links[link].route); ++vertex) segments.push_back({link, vertex});
  }
  return segments;
}

void add_pieces(ResolvedLink whole, std::span<const Cut> cuts, Surface surface, std::vector<ResolvedLink>& pieces) {
  const Path route = std::exchange(whole.route, {});
  const double length = surface.length(route);
  int source = whole.link.source;
  Path path{route.front()};
  int passed = 0;
  double unshared = 1;
  const auto go_to = [&](const Point& point) {
    if (!is_same_place(path.back(), point)) path.push_back(point);
  };
  const auto add_piece = [&](const LinePlace& end, int site) {
    while (passed < end.vertex) go_to(route[++passed]);
    go_to(surface.between(route[end.vertex], route[end.vertex + 1], end.t));
    if (site == source && surface.length(path) <= 2 * surface.distance(path.front(), path.back())) return;  // No loop.
    ResolvedLink& piece = pieces.emplace_back(whole);
    piece.link.source = std::exchange(source, site);
    piece.link.target = site;
    piece.route = std::exchange(path, {path.back()});
    if (piece.route.size() == 1) piece.route.push_back(path.back());
    const double share = length > 0 ? surface.length(piece.route) / length : unshared;
    if (piece.own_cost) *piece.own_cost *= share;
    if (piece.own_length != unknown_length) piece.own_length *= share;
    unshared -= share;
  };
  for (const Cut& cut : cuts) add_piece(cut.place, cut.site);
  add_piece({0, static_cast<int>(route.size()) - 2, 1}, whole.link.target);
}

}  // namespace

SegmentIndex::SegmentIndex(const std::vector<ResolvedLink>& links, Surface surface)
    : links_(&links), surface_(surface), segments_(segments_of(links)), tree_(extents(), surface) {}

std::vector<Extent> SegmentIndex::extents() const {
  std::vector<Extent> all;
  all.reserve(segments_.size());
  for (const LinePlace& start : segments_) {
    const Path& route = (*links_)[start.link].route;
    all.push_back(surface_.extent_of(route[start.vertex], route[start.vertex + 1]));
  }
  return all;
}

Point SegmentIndex::point_at(const LinePlace& place) const {
  const Path& route = (*links_)[place.link].route;
  return surface_.between(route[place.vertex], route[place.vertex + 1], place.t);
}

std::vector<LinePlace> SegmentIndex::nearest(const Point& point, double limit,
                                             const std::function<bool(int link)>& allowed) const {
  const auto nearest_on = [&](int segment) {
    LinePlace place = segments_[segment];
    const Path& route = (*links_)[place.link].route;
    place.t = surface_.nearest_fraction(point, route[place.vertex], route[place.vertex + 1]);
    return place;
  };
  const auto distance_to = [&](int segment) {
    if (!allowed(segments_[segment].link)) return std::numeric_limits<double>::infinity();
    return surface_.distance(point, point_at(nearest_on(segment)));
  };
  const int found = tree_.nearest(point, limit, distance_to);
  if (found < 0) return {};
  std::vector<LinePlace> places{nearest_on(found)};
  const auto ends_of = [&](int link) { return std::minmax((*links_)[link].link.source, (*links_)[link].link.target); };
  constexpr double rounding = 1e-6;
  const double as_near = distance_to(found) + rounding;
  tree_.search(surface_.extent_around(point, as_near), [&](int segment) {
    const int link = segments_[segment].link;
    if (ends_of(link) != ends_of(places[0].link) || std::ranges::count(places, link, &LinePlace::link) > 0) return;
    if (distance_to(segment) <= as_near) places.push_back(nearest_on(segment));
  });
  return places;
}

int site_at_end(const std::vector<ResolvedLink>& links, const LinePlace& place) {
  const ResolvedLink& line = links[place.link];
  if (place.vertex == 0 && place.t == 0) return line.link.source;
  return place.vertex + 2 == std::ssize(line.route) && place.t == 1 ? line.link.target : -1;
}

void split_links(std::vector<ResolvedLink>& links, std::vector<Cut> cuts, Surface surface) {
  if (cuts.empty()) return;
  const auto order = [](const Cut& cut) { return std::tie(cut.place.link, cut.place.vertex, cut.place.t, cut.site); };
  std::sort(cuts.begin(), cuts.end(), [&](const Cut& a, const Cut& b) { return order(a) < order(b); });
  std::vector<ResolvedLink> pieces;
  pieces.reserve(links.size() + cuts.size());
  auto next = cuts.begin();
  for (int link = 0; link < std::ssize(links); ++link) {
    const auto first = next;
    while (next != cuts.end() && next->place.link == link) ++next;
    if (first == next) {
      pieces.push_back(std::move(links[link]));
    } else {
      add_pieces(std::move(links[link]), {first, next}, surface, pieces);
    }
  }
  links = std::move(pieces);
}

}  // namespace kconnect::reading
