#pragma once

#include <cstdint>
#include <random>

#include "support/small_graphs.hpp"

namespace kconnect::testing {

/// Sites in short rows, which keep the LP fractional and need a tree at odd k. Every pair is a candidate.
inline Problem sites_in_rows(std::uint32_t seed, int rows, int sites_a_row, Metric metric = Metric::rounded) {
  std::mt19937 random(seed);
  Problem problem = network(rows * sites_a_row);
  problem.all_pairs = true;
  problem.metric = metric;
  for (int row = 0; row < rows; ++row) {
    Point at{static_cast<double>(draw(random, 0, 1000)), static_cast<double>(draw(random, 0, 1000))};
    for (int site = 0; site < sites_a_row; ++site) {
      (row % 2 == 0 ? at.x : at.y) += draw(random, 30, 50);
      problem.sites[row * sites_a_row + site].position = at;
    }
  }
  return problem;
}

}  // namespace kconnect::testing
