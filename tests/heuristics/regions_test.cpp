#include "search/regions.hpp"

#include <gtest/gtest.h>

#include <array>
#include <memory>

#include "heuristics/construction.hpp"
#include "heuristics/random_problems.hpp"

namespace kconnect::testing {
namespace {

using Way = RegionPass::Way;

// Any values will do for an LP's solution.
Guide guide_at_random(const Instance& instance, const Neighbours& neighbours, Random& random) {
  auto candidates = std::make_shared<const std::vector<Edge>>(neighbours.around(5));
  std::vector<double> values(candidates->size());
  for (double& value : values) value = std::array{0.25, 0.5, 1.0}[random.below(3)];
  return {candidates, std::make_shared<const Support>(instance.size(), instance.requirement(), *candidates, values)};
}

TEST(Regions, EachWayLeavesADesignThatIsNoDearer) {
  std::array<int, 4> improved{};
  for (int seed = 0; seed < 1200; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Problem problem = awkward_problem(random, 3 + random.below(70));
    const Instance instance(problem, {2, random.below(2) == 0 ? Failures::node : Failures::link});
    const Neighbours neighbours(instance);
    const auto start = construct(instance, neighbours, {}).design;
    if (!start) continue;
    const RegionPass pass{static_cast<Way>(seed % 4), 3 + random.below(80)};
    std::mt19937_64 engine(seed);
    const Design found =
        improve_regions(instance, *start, guide_at_random(instance, neighbours, random), pass, {}, engine, {}).design;
    ASSERT_NO_THROW(require_design(instance, found));
    ASSERT_LE(cost_of(found), cost_of(*start) * (1 + 1e-12));
    improved.at(seed % 4) += cost_of(found) < cost_of(*start) * (1 - 1e-6) ? 1 : 0;
  }
  for (const int count : improved) EXPECT_GT(count, 20);
}

}  // namespace
}  // namespace kconnect::testing
