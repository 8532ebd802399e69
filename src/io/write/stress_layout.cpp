#include "io/write/stress_layout.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <random>
#include <utility>

namespace kconnect::writing {
namespace {

constexpr std::size_t pivot_terms = 160'000;  // Up to 400 sites, every site is a pivot.
constexpr std::size_t fewest_pivots = 16;
constexpr int epochs = 40;

struct Pivot {
  int site = 0;
  std::vector<int> hops;
  std::vector<int> region_within;  ///< For each d: how many sites that are nearest to this pivot lie within d of it.
};

std::vector<int> hops_from(const Neighbours& neighbours, int start) {
  std::vector<int> hops(neighbours.size(), -1);
  std::vector<int> queue{start};
  hops[start] = 0;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const int site : neighbours[queue[next]]) {
      if (hops[site] >= 0) continue;
      hops[site] = hops[queue[next]] + 1;
      queue.push_back(site);
    }
  }
  return hops;
}

/// Each pivot is the site farthest from those before it.
std::vector<Pivot> choose_pivots(const Neighbours& neighbours, std::size_t count) {
  std::vector<Pivot> pivots;
  std::vector<int> nearest(neighbours.size(), std::numeric_limits<int>::max());
  std::vector<std::size_t> region(neighbours.size());
  while (pivots.size() < count) {
    const auto farthest = static_cast<int>(std::max_element(nearest.begin(), nearest.end()) - nearest.begin());
    Pivot pivot{farthest, hops_from(neighbours, farthest), {}};
    pivot.region_within.resize(1 + *std::max_element(pivot.hops.begin(), pivot.hops.end()));
    for (std::size_t site = 0; site < nearest.size(); ++site) {
      if (pivot.hops[site] >= nearest[site]) continue;
      nearest[site] = pivot.hops[site];
      region[site] = pivots.size();
    }
    pivots.push_back(std::move(pivot));
  }
  for (std::size_t site = 0; site < nearest.size(); ++site) ++pivots[region[site]].region_within[nearest[site]];
  for (Pivot& pivot : pivots) {
    std::partial_sum(pivot.region_within.begin(), pivot.region_within.end(), pivot.region_within.begin());
  }
  return pivots;
}

/// Moves `spot` by the fraction `pull` of the way to where it would be `length` from `anchor`.
void relax_towards(Spot& spot, Spot anchor, double length, double pull) {
  const double dx = spot.real() - anchor.real();
  const double dy = spot.imag() - anchor.imag();
  const double share = std::min(pull, 1.0) * (length / (std::sqrt(dx * dx + dy * dy) + 1e-9) - 1);
  spot += Spot(dx * share, dy * share);
}

/// As complex numbers about their centre, the spots' squares sum to a number at twice the angle of their long axis.
void turn_long_axis_level(std::vector<Spot>& spots) {
  const Spot centre = std::accumulate(spots.begin(), spots.end(), Spot{}) / static_cast<double>(spots.size());
  Spot squares;
  for (const Spot& spot : spots) squares += (spot - centre) * (spot - centre);
  const Spot turn = std::polar(1.0, -std::arg(squares) / 2);
  for (Spot& spot : spots) spot = (spot - centre) * turn;
}

}  // namespace

std::vector<Spot> stress_layout(const Neighbours& neighbours, std::size_t all_sites) {
  const std::size_t n = neighbours.size();
  std::vector<Spot> spots(n);
  if (n == 1) return spots;
  std::vector<Pivot> pivots = choose_pivots(neighbours, std::min(n, std::max(fewest_pivots, pivot_terms / all_sites)));
  const auto diameter = static_cast<double>(pivots[1].region_within.size());

  std::minstd_rand random(n);
  const auto coordinate = [&] { return diameter * static_cast<double>(random()) / std::minstd_rand::max(); };
  for (Spot& spot : spots) spot = {coordinate(), coordinate()};

  // The first steps satisfy even the weakest term at once; the last barely move the strongest.
  const double first_rate = diameter * diameter;
  const double last_rate = 0.02;
  for (int epoch = 0; epoch < epochs; ++epoch) {
    const double rate = first_rate * std::pow(last_rate / first_rate, epoch / (epochs - 1.0));
    std::shuffle(pivots.begin(), pivots.end(), random);
    for (const Pivot& pivot : pivots) {
      for (std::size_t site = 0; site < n; ++site) {
        const int hops = pivot.hops[site];
        if (hops == 0) continue;
        relax_towards(spots[site], spots[pivot.site], hops, rate * pivot.region_within[hops / 2] / hops / hops);
      }
    }
    for (std::size_t site = 0; site < n && pivots.size() < n; ++site) {
      for (const int other : neighbours[site]) relax_towards(spots[site], spots[other], 1, std::min(rate, 0.5));
    }
  }
  turn_long_axis_level(spots);
  return spots;
}

}  // namespace kconnect::writing
