#include "io/write/layout.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace kconnect::writing {
namespace {

void join(Neighbours& neighbours, int a, int b) {
  neighbours[a].push_back(b);
  neighbours[b].push_back(a);
}

Neighbours square_grid(int side) {
  Neighbours neighbours(static_cast<std::size_t>(side) * side);
  for (int i = 0; i < side * side; ++i) {
    if (i % side > 0) join(neighbours, i, i - 1);
    if (i >= side) join(neighbours, i, i - side);
  }
  return neighbours;
}

double closest_pair(const std::vector<Spot>& spots) {
  double closest = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < spots.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) closest = std::min(closest, std::norm(spots[i] - spots[j]));
  }
  return std::sqrt(closest);
}

TEST(Layout, UnfoldsAGridWithoutCoordinates) {
  for (const int side : {6, 40}) {  // With every site a pivot, and with few.
    const Neighbours grid = square_grid(side);
    const Layout layout = lay_out(std::vector<Site>(grid.size()), false, grid);
    EXPECT_EQ(layout.kind, LayoutKind::schematic);
    EXPECT_GT(closest_pair(layout.spots), 0.5) << side;
    for (std::size_t site = 0; site < grid.size(); ++site) {
      for (const int other : grid[site]) ASSERT_LT(std::abs(layout.spots[site] - layout.spots[other]), 2) << side;
    }
  }
}

TEST(Layout, KeepsSeparatePartsApart) {
  Neighbours neighbours = square_grid(3);
  neighbours.resize(20);
  join(neighbours, 9, 10);
  EXPECT_GT(closest_pair(lay_out(std::vector<Site>(20), false, neighbours).spots), 0.5);
}

TEST(Layout, PutsSitesWithoutCoordinatesBesideTheirNeighbours) {
  std::vector<Site> sites(7);
  sites[0].position = Point{0, 0};
  sites[1].position = Point{100, 0};
  Neighbours neighbours(7);
  for (const int leaf : {2, 3}) join(neighbours, 1, leaf);
  for (const int twin : {4, 5}) {
    join(neighbours, 0, twin);
    join(neighbours, 1, twin);
  }
  const Layout layout = lay_out(sites, false, neighbours);
  EXPECT_EQ(layout.spots[1], Spot(100, 0));
  EXPECT_EQ(layout.guessed, (std::vector{2, 3, 4, 5, 6}));
  EXPECT_LT(std::abs(layout.spots[2] - Spot(100, 0)), 15);
  EXPECT_LT(std::abs(layout.spots[4] - Spot(50, 0)), 15);
  EXPECT_GT(closest_pair(layout.spots), 3);
}

TEST(Layout, KeepsAPacificNetworkInOnePiece) {
  const std::vector<Site> sites{{"Suva", "", Point{178, -18}}, {"Apia", "", Point{-172, -14}}};
  const Layout layout = lay_out(sites, true, Neighbours(2));
  EXPECT_DOUBLE_EQ((layout.spots[1] - layout.spots[0]).real(), 10);
  EXPECT_GT(layout.spots[1].imag(), layout.spots[0].imag());
}

}  // namespace
}  // namespace kconnect::writing
