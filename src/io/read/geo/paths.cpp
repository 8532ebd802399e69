#include "io/read/geo/paths.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace kconnect::reading {
namespace {

using Vertex = std::pair<double, double>;
using PartsAt = std::map<Vertex, std::vector<std::size_t>>;

Vertex vertex_at(const Point& point) { return {point.x == -180 ? 180 : point.x, point.y}; }

void append_path(Path& path, const Path& part) {
  const bool shared = !path.empty() && is_same_place(path.back(), part.front());
  path.insert(path.end(), part.begin() + (shared ? 1 : 0), part.end());
}

// Empty unless each part starts or ends where the last one ended.
Path in_given_order(const std::vector<Path>& parts) {
  Path path;
  for (Path part : parts) {
    const auto follows = [&] { return path.empty() || vertex_at(path.back()) == vertex_at(part.front()); };
    if (!follows()) std::reverse(part.begin(), part.end());
    if (!follows()) return {};
    append_path(path, part);
  }
  return path;
}

PartsAt parts_by_end(const std::vector<Path>& parts) {
  PartsAt parts_at;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (const Point& end : {parts[i].front(), parts[i].back()}) parts_at[vertex_at(end)].push_back(i);
  }
  return parts_at;
}

std::vector<Path> divided_at_ends(const std::vector<Path>& parts) {
  const PartsAt ends = parts_by_end(parts);
  std::vector<Path> divided;
  for (const Path& part : parts) {
    divided.push_back({part.front()});
    for (std::size_t i = 1; i < part.size(); ++i) {
      divided.back().push_back(part[i]);
      const bool repeated = is_same_place(part[i], part[i - 1]) || is_same_place(part[i], part.back());
      if (!repeated && ends.contains(vertex_at(part[i]))) divided.push_back({part[i]});
    }
  }
  return divided;
}

}  // namespace

std::vector<Path> branches_of(std::vector<Path> parts) {
  if (parts.size() == 1) return parts;
  if (Path path = in_given_order(parts); !path.empty()) return {std::move(path)};
  parts = divided_at_ends(parts);
  const PartsAt parts_at = parts_by_end(parts);
  std::vector<bool> used(parts.size());
  const auto extend = [&](Path& path) {
    while (true) {
      const std::vector<std::size_t>& meeting = parts_at.at(vertex_at(path.back()));
      if (meeting.size() != 2 || (used[meeting[0]] && used[meeting[1]])) return;
      const std::size_t next = meeting[used[meeting[0]] ? 1 : 0];
      used[next] = true;
      if (vertex_at(parts[next].front()) != vertex_at(path.back())) std::ranges::reverse(parts[next]);
      append_path(path, parts[next]);
    }
  };
  std::vector<Path> branches;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (used[i]) continue;
    used[i] = true;
    Path& branch = branches.emplace_back(parts[i]);
    for (int end = 0; end < 2; ++end) {
      extend(branch);
      std::ranges::reverse(branch);
    }
  }
  return branches;
}

Path across_gaps(const std::vector<Path>& branches, Surface surface) {
  constexpr double widest_gaps = 0.1;  // Of the drawn length.
  Path path = branches.front();
  double drawn = surface.length(path);
  for (std::size_t i = 1; i < branches.size(); ++i) {
    Path next = branches[i];
    const auto gap = [&](const Point& end) {
      return std::min(surface.distance(end, next.front()), surface.distance(end, next.back()));
    };
    if (i == 1 && gap(path.front()) < gap(path.back())) std::ranges::reverse(path);
    if (surface.distance(path.back(), next.front()) > gap(path.back())) std::ranges::reverse(next);
    drawn += surface.length(next);
    append_path(path, next);
  }
  return surface.length(path) <= (1 + widest_gaps) * drawn ? path : Path{};
}

// A fan of triangles from the first vertex, each weighted by its signed area.
Point centre_of(const Path& ring) {
  const Surface plane;
  double area = 0;
  Point sum;
  for (std::size_t i = 2; i < ring.size(); ++i) {
    const Point a = plane.step(ring[0], ring[i - 1]);
    const Point b = plane.step(ring[0], ring[i]);
    const double weight = a.x * b.y - a.y * b.x;
    area += weight;
    sum = {sum.x + weight * (a.x + b.x) / 3, sum.y + weight * (a.y + b.y) / 3};
  }
  return area == 0 ? ring[0] : Point{ring[0].x + sum.x / area, ring[0].y + sum.y / area};
}

}  // namespace kconnect::reading
