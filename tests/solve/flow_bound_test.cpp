// The bound by shared costs against enumeration: at the heights that the flows find, and at spoiled ones.
#include <gtest/gtest.h>

#include <cmath>

#include "graph/flow_ascent.hpp"
#include "model/normal_form.hpp"
#include "routing/path_search.hpp"
#include "solve/enumeration.hpp"
#include "solve/generators.hpp"

namespace kconnect::testing {
namespace {

/// Calls check(graph, needs, optimum, random) for small problems in normal form that have rings and cost something.
template <class Check>
void for_small_problems_with_rings(Check check) {
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    Generator random(seed);
    const Costs costs = random.pick({Costs::integers, Costs::reals, Costs::with_zeros});
    Problem problem = random.listed(random.between(5, 8), 0.5, costs);
    for (Site& site : problem.sites) {
      site.need = random.pick({0, 1, 2, 2});
      site.reliable = random.chance(0.3);
    }
    problem.best_effort = true;
    const Instance given = given_instance(problem, 2, Failures::node);
    const NormalForm form(given, 2);
    if (!form.requirement().needs || form.requirement().k < 2 || problem.links.size() > 16) continue;
    const Instance normal(form.problem(), form.requirement());
    const auto optimum = Enumeration(problem, problem.links, 2, Failures::node).optimum().value() - given.offset();
    SCOPED_TRACE(seed);
    if (optimum > 0) check(graph_under(normal, normal.listed()), *form.requirement().needs, optimum, random);
  }
}

TEST(FlowBound, NeverExceedsTheOptimumAndMostlyReachesIt) {
  int problems = 0;
  int reached = 0;
  for_small_problems_with_rings([&](const LinkGraph& graph, const Needs& needs, long double optimum, Generator&) {
    FlowAscent ascent(graph, needs, graph.edges(), {});
    double bound = 0;
    for (int round = 0; round < 20; ++round) bound = std::max(bound, ascent.advance({}));
    EXPECT_LE(bound, optimum);
    ++problems;
    reached += bound > 0.99 * optimum ? 1 : 0;
  });
  EXPECT_GT(problems, 150);
  EXPECT_GT(reached, 0.7 * problems);
}

// A climb from random heights seeks out any that would prove too much.
TEST(FlowBound, HoldsAtAnyHeightsAndTolls) {
  for_small_problems_with_rings([](const LinkGraph& graph, const Needs& needs, long double optimum, Generator& random) {
    const auto any_height = [&] { return random.chance(0.3) ? 0 : random.fraction() * static_cast<double>(optimum); };
    std::vector<Terrain> terrains;
    for (const std::vector<int>& served : needs.served) {
      for (const int source : served) {
        terrains.push_back({source, {}});
        for (int site = 0; site < graph.size(); ++site) terrains.back().spots.push_back({site, any_height(), 0});
      }
    }
    std::vector<char> full(graph.edge_count());
    for (char& is_full : full) is_full = random.chance(0.3) ? 1 : 0;
    double best = bound_by_shares(graph, needs, terrains, full);
    for (int step = 0; step < 300; ++step) {
      Terrain& terrain = terrains[random.between(0, static_cast<int>(terrains.size()) - 1)];
      Terrain::Spot& spot = terrain.spots[random.between(0, graph.size() - 1)];
      const Terrain::Spot before = spot;
      (random.chance(0.7) ? spot.height : spot.toll) = any_height();
      const double bound = bound_by_shares(graph, needs, terrains, full);
      if (bound < best) spot = before;
      best = std::max(best, bound);
    }
    EXPECT_LE(best, optimum);
    for (Terrain& terrain : terrains) terrain.spots[random.between(0, graph.size() - 1)].height = std::nan("");
    EXPECT_LE(bound_by_shares(graph, needs, terrains, full), optimum);
  });
}

}  // namespace
}  // namespace kconnect::testing
