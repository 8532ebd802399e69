#include "heuristics/harary.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>
#include <vector>

namespace kconnect {
namespace {

// Up one narrow strip of the map and down the next.
std::vector<int> in_strips(const Problem& problem) {
  const auto n = static_cast<int>(problem.sites.size());
  std::vector<std::tuple<double, double, int>> places;
  for (int site = 0; site < n; ++site) {
    const Point at = problem.sites[site].position.value_or(Point{});
    places.emplace_back(at.x, at.y, site);
  }
  std::sort(places.begin(), places.end());
  const auto strip_size = static_cast<int>(std::sqrt(3.0 * n));
  for (int rank = 0; rank < n; ++rank) {
    const int strip = rank / strip_size;
    std::get<0>(places[rank]) = strip;
    std::get<1>(places[rank]) *= strip % 2 == 0 ? 1 : -1;
  }
  std::sort(places.begin(), places.end());
  std::vector<int> order(n);
  for (int rank = 0; rank < n; ++rank) order[rank] = std::get<2>(places[rank]);
  return order;
}

}  // namespace

std::optional<Design> harary_design(const Instance& instance, int k) {
  const int n = instance.size();
  if (n <= k) return std::nullopt;
  const std::vector<int> order = in_strips(instance.problem());
  std::map<std::pair<int, int>, const Edge*> listed;  // Null where the link is fixed.
  for (const Edge& edge : instance.fixed()) listed.emplace(std::pair(edge.u, edge.v), nullptr);
  for (const Edge& edge : instance.listed()) listed.emplace(std::pair(edge.u, edge.v), &edge);
  Design design;
  const auto join = [&](int index, int step) {
    const std::pair<int, int> ends = std::minmax(order[index], order[(index + step) % n]);
    if (const auto found = listed.find(ends); found != listed.end()) {
      if (found->second != nullptr) design.push_back(*found->second);
      return true;
    }
    const auto edge = instance.pair(ends.first, ends.second);
    if (edge) design.push_back(*edge);
    return edge.has_value();
  };
  for (int index = 0; index < n; ++index) {
    for (int step = 1; step <= k / 2; ++step) {
      if (!join(index, step)) return std::nullopt;
    }
    if (k % 2 == 1 && index < (n + 1) / 2 && !join(index, n / 2)) return std::nullopt;
  }
  return design;
}

}  // namespace kconnect
