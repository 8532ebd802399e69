#include "graph/neighbours.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdlib>
#include <limits>
#include <numeric>
#include <tuple>
#include <utility>

#include "graph/link_graph.hpp"
#include "model/distance.hpp"

namespace kconnect {
namespace {

std::vector<int> paired_sites(const Instance& instance) {
  std::vector<int> sites(instance.has_pairs() ? instance.size() : 0);
  std::iota(sites.begin(), sites.end(), 0);
  return sites;
}

std::vector<Edge> each_once(std::vector<Edge> edges) {
  std::sort(edges.begin(), edges.end(), [](const Edge& a, const Edge& b) { return a.id < b.id; });
  const auto same = [](const Edge& a, const Edge& b) { return a.id == b.id; };
  edges.erase(std::unique(edges.begin(), edges.end(), same), edges.end());
  return edges;
}

// The cheapest few links offered at one site. Of equals, the first offered stays.
class Shortlist {
 public:
  struct Entry {
    Edge edge;
    double distance;
  };

  explicit Shortlist(int length) : length_(length) {}

  void offer(const Edge& edge, double distance) {
    const auto before = [&](const Entry& entry) {
      return std::tie(edge.cost, distance) < std::tie(entry.edge.cost, entry.distance);
    };
    if (full() && !before(entries_.back())) return;
    if (full()) entries_.pop_back();
    entries_.insert(std::find_if(entries_.begin(), entries_.end(), before), {edge, distance});
  }

  [[nodiscard]] bool full() const { return entries_.size() >= length_; }
  [[nodiscard]] const Entry& last() const { return entries_.back(); }

  void move_to(std::vector<Edge>& edges) {
    for (const Entry& entry : entries_) edges.push_back(entry.edge);
    entries_.clear();
  }

 private:
  std::size_t length_;
  std::vector<Entry> entries_;
};

// Ties go to the nearest indices, round the circle. `limit` is the cost of a site's last link where it has `count`.
void add_nearest_listed(const Instance& instance, int count, std::vector<Edge>& edges, std::vector<double>& limit) {
  const LinkGraph graph(instance.size(), instance.listed());
  std::vector<bool> wanted(graph.edge_count(), false);
  std::vector<std::tuple<double, int, int>> ranked;
  for (int site = 0; site < instance.size(); ++site) {
    ranked.clear();
    for (const auto& arc : graph.at(site)) {
      const int apart = std::abs(arc.to - site);
      ranked.emplace_back(graph.edge(arc.edge).cost, std::min(apart, instance.size() - apart), arc.edge);
    }
    if (std::ssize(ranked) >= count) {
      std::nth_element(ranked.begin(), ranked.begin() + count - 1, ranked.end());
      ranked.resize(count);
      limit[site] = std::get<0>(ranked.back());
    }
    for (const auto& entry : ranked) wanted[std::get<2>(entry)] = true;
  }
  for (int edge = 0; edge < graph.edge_count(); ++edge) {
    if (wanted[edge]) edges.push_back(graph.edge(edge));
  }
}

// A tree would give all the sites of a large pile the same neighbours, so they are joined in a ring of their own.
void add_piles(const Instance& instance, int count, std::vector<Edge>& edges, std::vector<double>& limit) {
  std::vector<std::pair<std::array<double, 3>, int>> places;
  for (int site = 0; site < instance.size(); ++site) {
    if (const auto& at = instance.problem().sites[site].position) places.push_back({{at->x, at->y, at->z}, site});
  }
  std::sort(places.begin(), places.end());
  for (std::size_t first = 0, last = 0; first < places.size(); first = last) {
    while (last < places.size() && places[last].first == places[first].first) ++last;
    const auto size = static_cast<int>(last - first);
    for (int index = 0; size > count + 1 && index < size; ++index) {
      const int site = places[first + index].second;
      int joined = 0;
      for (int step = 1; step <= (count + 1) / 2; ++step) {
        for (const int other : {index + step, index + size - step}) {
          if (const auto edge = instance.pair(site, places[first + other % size].second)) {
            edges.push_back(*edge);
            ++joined;
          }
        }
      }
      if (joined >= count) limit[site] = -1;
    }
  }
}

}  // namespace

Neighbours::Neighbours(const Instance& instance)
    : instance_(instance), tree_(instance.problem(), paired_sites(instance)) {}

std::vector<Edge> Neighbours::nearest(int count, const Deadline& deadline) const {
  std::vector<Edge> edges;
  if (count < 1) return edges;
  std::vector<double> limit(instance_.size(), std::numeric_limits<double>::infinity());
  if (!instance_.listed().empty()) add_nearest_listed(instance_, count, edges, limit);
  if (!instance_.has_pairs()) return edges;
  if (needs_coordinates(instance_.problem().metric)) add_piles(instance_, count, edges, limit);

  Shortlist shortlist(count);
  int site = 0;
  double radius = 0;
  const SiteTree::Visit visit = [&](int other, double distance) {
    const auto edge = instance_.pair(site, other);
    if (!edge || edge->cost > limit[site]) return radius;
    shortlist.offer(*edge, distance);
    if (shortlist.full()) radius = tree_.radius_below(shortlist.last().edge.cost, shortlist.last().distance);
    return radius;
  };
  for (; site < instance_.size(); ++site) {
    if (site % 64 == 0 && deadline.passed()) break;
    radius = tree_.radius_up_to(limit[site]);
    tree_.search(site, radius, visit);
    shortlist.move_to(edges);
  }
  return each_once(std::move(edges));
}

std::vector<Edge> Neighbours::around(int count, const Deadline& deadline) const {
  constexpr int per_quadrant = 2;
  std::vector<Edge> edges = nearest(count, deadline);
  if (!instance_.has_pairs() || !needs_coordinates(instance_.problem().metric)) return edges;
  std::call_once(quadrants_found_,
                 [&] { by_quadrant_ = pairs_by_quadrant(instance_.problem(), per_quadrant, deadline); });
  for (const auto& [u, v] : by_quadrant_) {
    if (const auto edge = instance_.pair(u, v)) edges.push_back(*edge);
  }
  return each_once(std::move(edges));
}

}  // namespace kconnect
