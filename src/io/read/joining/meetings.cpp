#include "io/read/joining/meetings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>
#include <utility>

#include "io/read/text/text.hpp"

namespace kconnect::reading {
namespace {

// A vertex of a link; or with link -1, the site whose index is `vertex`.
struct PlacedVertex {
  double x = 0;
  double y = 0;
  int link = 0;
  int vertex = 0;
};

void add_to_meeting(Meeting& meeting, const std::vector<ResolvedLink>& links, const LinePlace& place) {
  const int end = site_at_end(links, place);
  if (end >= 0) meeting.site = end;
  if (end < 0) meeting.passing.push_back(place);
}

// Rounding must neither part lines that touch nor leave a sliver beside a vertex.
std::optional<double> fraction_on_segment(double t) {
  constexpr double slack = 1e-9;
  if (!(t >= -slack && t <= 1 + slack)) return std::nullopt;
  return t < slack ? 0 : t > 1 - slack ? 1 : t;
}

// Solves a + t·u = b + s·v.
std::optional<std::pair<double, double>> crossing_fractions(const Point* a, const Point* b, Surface surface) {
  const auto cross = [](const Point& p, const Point& q) { return p.x * q.y - p.y * q.x; };
  const Point u = surface.step(a[0], a[1]);
  const Point v = surface.step(b[0], b[1]);
  const Point apart = surface.step(a[0], b[0]);
  constexpr double least_sine = 1e-9;
  if (std::abs(cross(u, v)) <= least_sine * (std::abs(u.x) + std::abs(u.y)) * (std::abs(v.x) + std::abs(v.y))) {
    return std::nullopt;
  }
  const auto t = fraction_on_segment(cross(apart, v) / cross(u, v));
  const auto s = fraction_on_segment(cross(apart, u) / cross(u, v));
  return t && s ? std::optional(std::pair(*t, *s)) : std::nullopt;
}

}  // namespace

std::vector<Meeting> shared_vertices(const std::vector<ResolvedLink>& links, const std::vector<Site>& sites,
                                     const std::function<bool(const ResolvedLink&)>& chosen) {
  std::vector<PlacedVertex> all;
  for (int link = 0; link < std::ssize(links); ++link) {
    if (!chosen(links[link])) continue;
    const Path& route = links[link].route;
    for (int vertex = 0; vertex < std::ssize(route); ++vertex) {
      all.push_back({route[vertex].x, route[vertex].y, link, vertex});
    }
  }
  for (int site = 0; site < std::ssize(sites); ++site) {
    if (const auto& at = sites[site].position) all.push_back({at->x, at->y, -1, site});
  }
  std::sort(all.begin(), all.end(), [](const PlacedVertex& a, const PlacedVertex& b) {
    return std::tie(a.x, a.y, a.link, a.vertex) < std::tie(b.x, b.y, b.link, b.vertex);
  });
  std::vector<Meeting> meetings;
  for (std::size_t first = 0, end = 0; first < all.size(); first = end) {
    for (++end; end < all.size() && all[end].x == all[first].x && all[end].y == all[first].y;) ++end;
    if (end - first == 1) continue;
    Meeting meeting{{all[first].x, all[first].y}};
    if (all[first].link < 0) meeting.site = all[first].vertex;
    for (std::size_t i = first; i < end; ++i) {
      const auto [x, y, link, vertex] = all[i];
      if (link >= 0) add_to_meeting(meeting, links, vertex == 0 ? LinePlace{link} : LinePlace{link, vertex - 1, 1});
    }
    if (!meeting.passing.empty()) meetings.push_back(std::move(meeting));
  }
  return meetings;
}

std::vector<Meeting> crossings(const std::vector<ResolvedLink>& links, Surface surface, std::string_view file) {
  const SegmentIndex index(links, surface);
  std::vector<Meeting> meetings;
  for (int one = 0; one < std::ssize(index.segments()); ++one) {
    LinePlace a = index.segments()[one];
    const Point* const start = &links[a.link].route[a.vertex];
    index.tree().search(surface.extent_of(start[0], start[1]), [&](int other) {
      LinePlace b = index.segments()[other];
      if (other <= one || (other == one + 1 && a.link == b.link)) return;
      const auto fractions = crossing_fractions(start, &links[b.link].route[b.vertex], surface);
      if (!fractions) return;
      std::tie(a.t, b.t) = *fractions;
      Meeting meeting{index.point_at(b.t == 0 || b.t == 1 ? b : a)};
      add_to_meeting(meeting, links, a);
      add_to_meeting(meeting, links, b);
      if (!meeting.passing.empty()) meetings.push_back(std::move(meeting));
    });
    if (meetings.size() > most_crossings) {
      fail(file, 0, fmt::format("the lines cross more often than the limit of {}", most_crossings));
    }
  }
  return meetings;
}

}  // namespace kconnect::reading
