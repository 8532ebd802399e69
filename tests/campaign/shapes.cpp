#include "campaign/shapes.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace kconnect::campaign {
namespace {

/// A site's place in about the unit square.
using Layout = std::function<Point(int site)>;

Layout scattered(int /*sites*/, Generator& random) {
  const double height = random.chance(0.15) ? 1 : 0;
  return [&random, height](int) { return Point{random.fraction(), random.fraction(), height * random.fraction()}; };
}

Layout lattice(int sites, Generator& random) {
  const int columns = random.between(1, 4);
  const double step = 1.0 / std::max(columns, sites / columns);
  return [=](int site) {
    const int row = site / columns;
    return Point{step * row, step * (site % columns)};
  };
}

Layout circle(int sites, Generator& /*random*/) {
  return [=](int site) {
    const double angle = 2 * std::numbers::pi * site / sites;
    return Point{(1 + std::cos(angle)) / 2, (1 + std::sin(angle)) / 2};
  };
}

Layout clusters(int /*sites*/, Generator& random) {
  const int size = random.between(2, 5);
  const double width = random.pick({0.1, 0.1, 1e-3, 1e-6, 1e-9});
  return [&random, size, width, centre = Point{}](int site) mutable {
    if (site % size == 0) centre = {random.fraction(), random.fraction()};
    return Point{centre.x + width * random.fraction(), centre.y + width * random.fraction()};
  };
}

/// Carries the unit square to where the sites are.
using Frame = std::function<Point(const Point&)>;

Frame in_the_plane(Generator& random) {
  const double side = random.pick({1e-6, 2.1, 4.0, 30.0, 1e3, 1e3, 1e6, 1e12});
  const bool whole = side >= 4 && random.chance(0.4);
  // Away from the origin, distances that would be equal differ in their last bits.
  const Point origin = random.chance(0.5) ? Point{} : Point{1000.1, 47.3};
  return [=](const Point& at) {
    const auto scaled = [&](double value) { return whole ? std::round(side * value) : side * value; };
    return Point{origin.x + scaled(at.x), origin.y + scaled(at.y), scaled(at.z)};
  };
}

Frame on_the_globe(Metric metric, Generator& random) {
  const double side = random.pick({0.01, 3.0, 70.0});
  const Point origin{360 * random.fraction(), random.pick({-90.0, -side / 2, 10.0})};
  return [=](const Point& at) {
    const double longitude = std::remainder(origin.x + side * at.x, 360);
    const double latitude = origin.y + side * at.y;
    return metric == Metric::geo ? Point{latitude, longitude} : Point{longitude, latitude};
  };
}

/// Adds built links among these sites.
using Builder = void (*)(Problem&, std::span<const int>, Generator&);

void build(Problem& problem, int u, int v) { problem.links.push_back({u, v, 0, true}); }

void tree(Problem& problem, std::span<const int> sites, Generator& random) {
  for (int i = 1; i < std::ssize(sites); ++i) build(problem, sites[random.between(0, i - 1)], sites[i]);
}

void path(Problem& problem, std::span<const int> sites, Generator& /*random*/) {
  for (int i = 1; i < std::ssize(sites); ++i) build(problem, sites[i - 1], sites[i]);
}

void ring(Problem& problem, std::span<const int> sites, Generator& random) {
  path(problem, sites, random);
  if (sites.size() > 1) build(problem, sites.front(), sites.back());
}

void hub(Problem& problem, std::span<const int> sites, Generator& /*random*/) {
  for (const int site : sites.subspan(1)) build(problem, sites.front(), site);
}

void mesh(Problem& problem, std::span<const int> sites, Generator& random) {
  const double density = std::min(1.0, random.pick({1.0, 3.0, 5.0}) / static_cast<double>(sites.size()));
  for (int i = 1; i < std::ssize(sites); ++i) {
    for (const int earlier : sites.first(i)) {
      if (random.chance(density)) build(problem, earlier, sites[i]);
    }
  }
}

}  // namespace

void place_sites(Problem& problem, Metric metric, Generator& random) {
  const auto sites = static_cast<int>(problem.sites.size());
  const Layout layout =
      random.pick({scattered, scattered, lattice, lattice, circle, clusters, clusters})(sites, random);
  problem.geographic = metric == Metric::great_circle;
  const Frame frame = problem.geographic || metric == Metric::geo ? on_the_globe(metric, random) : in_the_plane(random);
  for (int site = 0; site < sites; ++site) problem.sites[site].position = frame(layout(site));
}

void build_part(Problem& problem, Generator& random) {
  const auto sites = static_cast<int>(problem.sites.size());
  std::vector<int> order(sites);
  std::iota(order.begin(), order.end(), 0);
  if (random.chance(0.5)) {
    for (int i = 1; i < sites; ++i) std::swap(order[i], order[random.between(0, i)]);
  }
  const Builder builder = random.pick<Builder>({tree, tree, path, ring, ring, hub, mesh});
  const bool islands = random.chance(0.5);
  // Islands that share a site hang together by it, as blocks do.
  const int shared = random.chance(0.25) ? 1 : 0;
  const int covered = random.chance(0.7) ? sites : random.between(2, sites);
  for (int first = 0; first + 1 < covered;) {
    const int size = islands ? std::min(random.between(2, 5), covered - first) : covered;
    builder(problem, std::span(order).subspan(first, size), random);
    first += size - shared;
  }
}

}  // namespace kconnect::campaign
