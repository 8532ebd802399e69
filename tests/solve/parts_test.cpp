// Independent parts in a whole solve: their trees add up, where one tree for all would multiply.
#include <gtest/gtest.h>

#include "kconnect/solve.hpp"
#include "support/small_graphs.hpp"

namespace kconnect::testing {
namespace {

/// Lattices with diagonals that share site 0, each with the same random costs.
Problem lattices_round_a_hub(int copies, double unit, unsigned seed) {
  constexpr int side = 6;
  Problem problem = network(1 + copies * (side * side - 1));
  for (int copy = 0; copy < copies; ++copy) {
    std::mt19937 random(seed);
    const auto site = [&](int x, int y) { return x + y == 0 ? 0 : copy * (side * side - 1) + side * y + x; };
    for (int y = 0; y < side; ++y) {
      for (int x = 0; x < side; ++x) {
        for (const auto& [right, up] : {std::pair(1, 0), {0, 1}, {1, 1}, {-1, 1}}) {
          if (x + right < 0 || x + right == side || y + up == side) continue;
          problem.links.push_back({site(x, y), site(x + right, y + up), unit * draw(random, 50, 99)});
        }
      }
    }
  }
  return problem;
}

TEST(IndependentParts, AreSolvedApartOnOneOrTwoThreads) {
  constexpr int copies = 12;
  Options options;
  options.k = 3;
  options.failures = Failures::link;
  options.cuts = std::vector<std::string>{"cut"};  // So that each part must branch.
  int branched = 0;
  for (unsigned seed = 0; seed < 6; ++seed) {
    const double unit = seed % 3 == 0 ? 0.1 : 1;
    options.threads = 1 + static_cast<int>(seed % 2);
    const Result one = solve(lattices_round_a_hub(1, unit, seed), options);
    const Result all = solve(lattices_round_a_hub(copies, unit, seed), options);
    ASSERT_EQ(all.status, Status::optimal) << seed;
    EXPECT_NEAR(all.cost.value(), copies * one.cost.value(), 1e-8) << seed;
    EXPECT_LE(all.bound, all.cost) << seed;
    EXPECT_LT(all.statistics.nodes, 10 * copies * one.statistics.nodes) << seed;
    branched += one.statistics.nodes > 2 ? 1 : 0;
  }
  EXPECT_GE(branched, 3);
}

}  // namespace
}  // namespace kconnect::testing
