// Seeded problems. They depend on std::mt19937's raw output alone, so they are the same with every compiler.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <random>

#include "kconnect/problem.hpp"

namespace kconnect::testing {

enum class Costs {
  integers,    ///< 1 to 100.
  reals,       ///< 0 to 1.
  tied,        ///< 1 or 2.
  with_zeros,  ///< 0 to 3, half of them 0.
  negative,    ///< -5 to 20.
  tiny,        ///< 1e-9 to 1e-8.
  huge,        ///< Integers up to 1e12.
  mixed,       ///< Every order of size from 1e-9 to 1e12.
  shifted,     ///< 1e12 plus 0 to 9.
  two_scales,  ///< 1 to 9, or 1e12 plus that.
};

class Generator {
 public:
  explicit Generator(std::uint32_t seed) : engine_(seed) {}

  int between(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  double fraction() { return static_cast<double>(engine_()) / 4294967296.0; }
  bool chance(double probability) { return fraction() < probability; }
  template <class Item>
  Item pick(std::initializer_list<Item> items) {
    return items.begin()[between(0, static_cast<int>(items.size()) - 1)];
  }
  double cost(Costs costs);

  /// Each pair is a listed link with probability `density`.
  Problem listed(int sites, double density, Costs costs);
  /// Every pair is priced by a matrix; some cannot be linked.
  Problem matrix(int sites, Costs costs);
  /// Sites scattered over a square of this side; every pair is a candidate.
  Problem scattered(int sites, Metric metric, int side = 1000);
  /// Sites in tight groups, whose cuts and node cuts bind.
  Problem clustered(int sites, Metric metric);
  /// Sites along parallel lines, which need a real search tree at odd k.
  Problem along_lines(int lines, int sites_a_line);
  /// Adds links between random sites, so some are parallel and some are loops.
  void add_links(Problem& problem, int count, Costs costs, bool existing);

 private:
  std::mt19937 engine_;
};

}  // namespace kconnect::testing
