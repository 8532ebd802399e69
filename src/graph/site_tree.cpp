#include "graph/site_tree.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <nanoflann.hpp>
#include <numeric>
#include <utility>

#include "model/distance.hpp"

namespace kconnect {

// The point set, in the form that nanoflann asks for.
struct PointCloud {
  std::vector<std::array<double, 3>> points;

  [[nodiscard]] std::size_t kdtree_get_point_count() const { return points.size(); }
  [[nodiscard]] double kdtree_get_pt(std::size_t index, std::size_t axis) const { return points[index][axis]; }
  template <class Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }
};

namespace {

// The result set, likewise.
struct ShrinkingBall {
  using DistanceType = double;

  const std::vector<int>& sites;
  const SiteTree::Visit& visit;
  double squared_radius;

  bool addPoint(double squared, std::size_t index) {
    if (squared > squared_radius) return true;
    const double radius = visit(sites[index], std::sqrt(squared));
    squared_radius = radius * radius;
    return radius >= 0;
  }
  // nanoflann's ball is open, and one of radius 0 must still hold coincident sites.
  [[nodiscard]] double worstDist() const { return squared_radius + std::numeric_limits<double>::min(); }
  static bool full() { return true; }
  static void sort() {}
};

// The plane distance, but no branch of the tree is entered that lies outside one quadrant.
struct QuadrantMetric : nanoflann::L2_Simple_Adaptor<double, PointCloud> {
  using L2_Simple_Adaptor::L2_Simple_Adaptor;

  [[nodiscard]] double accum_dist(double from, double to, std::size_t axis) const {
    return (to - from) * sign[axis] < 0 ? std::numeric_limits<double>::infinity() : (to - from) * (to - from);
  }

  std::array<double, 2> sign{};
};

}  // namespace

struct SiteTree::Tree {
  Tree(PointCloud points, int axes) : cloud(std::move(points)), index(axes, cloud) {}

  PointCloud cloud;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, PointCloud>, PointCloud, 3> index;
};

SiteTree::SiteTree(const Problem& problem, const std::vector<int>& sites) : problem_(problem) {
  if (!needs_coordinates(ruler_of(problem))) {
    sites_ = sites;
    std::sort(sites_.begin(), sites_.end());
    return;
  }
  PointCloud cloud;
  for (const int site : sites) {
    if (const auto& position = problem.sites[site].position) {
      sites_.push_back(site);
      cloud.points.push_back(embed(ruler_of(problem), *position));
    }
  }
  if (!sites_.empty()) tree_ = std::make_unique<Tree>(std::move(cloud), 3);
}

SiteTree::~SiteTree() = default;

void SiteTree::search(int site, double radius, const Visit& visit) const {
  if (radius < 0) return;
  if (tree_) {
    const auto& position = problem_.sites[site].position;
    if (!position) return;
    ShrinkingBall ball{sites_, visit, radius * radius};
    tree_->index.findNeighbors(ball, embed(ruler_of(problem_), *position).data(), {});
    return;
  }
  const auto count = static_cast<int>(sites_.size());
  const auto start = static_cast<int>(std::lower_bound(sites_.begin(), sites_.end(), site) - sites_.begin());
  for (int step = 0; step < count; ++step) {
    const int offset = step % 2 == 0 ? step / 2 : count - (step + 1) / 2;
    if (visit(sites_[(start + offset) % count], 0) < 0) return;
  }
}

double SiteTree::distance(int u, int v) const {
  const auto a = embed(ruler_of(problem_), problem_.sites[u].position.value());
  const auto b = embed(ruler_of(problem_), problem_.sites[v].position.value());
  return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

double SiteTree::radius_up_to(double cost) const { return radius_for(problem_, cost); }

double SiteTree::radius_below(double cost, double distance) const {
  if (cost <= 0) return -1;
  switch (problem_.metric) {
    case Metric::matrix:
      return 0;
    case Metric::euclidean:  // The tree computes this very distance, so the next lower number leaves out only ties.
      return std::nextafter(distance, 0);
    case Metric::great_circle:  // The tree's chords round differently: they cannot tell a tie from a cheaper pair.
      return radius_for(problem_, cost);
    case Metric::geo:  // Coincident sites cost 1.
      return cost <= 1 ? -1 : radius_for(problem_, cost - 1);
    default:  // Costs are integers.
      return radius_for(problem_, cost - 1);
  }
}

std::vector<std::pair<int, int>> pairs_by_quadrant(const Problem& problem, int count, const Deadline& deadline) {
  PointCloud cloud;
  std::vector<int> sites;
  for (int site = 0; site < std::ssize(problem.sites); ++site) {
    if (const auto& at = problem.sites[site].position) {
      // Turned by about 37°, so that rows, columns and diagonals of sites lie well inside a quadrant.
      cloud.points.push_back({0.8 * at->x + 0.6 * at->y, 0.8 * at->y - 0.6 * at->x, 0});
      sites.push_back(site);
    }
  }
  std::vector<std::pair<int, int>> pairs;
  if (sites.empty()) return pairs;
  std::vector<int> indices(sites.size());
  std::iota(indices.begin(), indices.end(), 0);
  nanoflann::KDTreeSingleIndexAdaptor<QuadrantMetric, PointCloud, 2> tree(2, cloud);
  auto& sign = tree.distance.sign;

  constexpr double far = 1e153;        // Beyond any two sites, and its square is finite.
  constexpr int longest_search = 256;  // Piles of coincident sites defeat the pruning.
  std::vector<std::pair<double, int>> nearest;
  int from = 0;
  int visits = 0;
  const SiteTree::Visit visit = [&](int to, double distance) {
    const auto ahead = [&](int axis) { return (cloud.points[to][axis] - cloud.points[from][axis]) * sign[axis] > 0; };
    if (ahead(0) && ahead(1)) {
      nearest.emplace(std::lower_bound(nearest.begin(), nearest.end(), std::pair(distance, to)), distance, to);
      if (std::ssize(nearest) > count) nearest.pop_back();
    }
    if (++visits == longest_search) return -1.0;
    return std::ssize(nearest) < count ? far : nearest.back().first;
  };
  for (; from < std::ssize(sites) && (from % 64 != 0 || !deadline.passed()); ++from) {
    for (int quadrant = 0; quadrant < 4; ++quadrant) {
      sign = {quadrant % 2 == 0 ? 1.0 : -1.0, quadrant < 2 ? 1.0 : -1.0};
      nearest.clear();
      visits = 0;
      ShrinkingBall ball{indices, visit, far * far};
      tree.findNeighbors(ball, cloud.points[from].data(), {});
      for (const auto& entry : nearest) pairs.emplace_back(sites[from], sites[entry.second]);
    }
  }
  return pairs;
}

}  // namespace kconnect
