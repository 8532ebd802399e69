// Each reduction for relays by itself against enumeration, and all together against a search without them.
#include <gtest/gtest.h>

#include <functional>
#include <map>

#include "kconnect/solve.hpp"
#include "presolve/relays/bound_reduction.hpp"
#include "presolve/relays/reductions.hpp"
#include "routing/path_search.hpp"
#include "search/formulation.hpp"
#include "search/path_primal.hpp"
#include "solve/enumeration.hpp"
#include "solve/generators.hpp"

namespace kconnect::testing {
namespace {

using relays::Residue;

/// With the settled links, against link failures.
std::optional<long double> optimum_of(const Residue& residue) {
  Problem problem;
  for (const int need : residue.needs().need) problem.sites.push_back({.name = "", .need = need});
  for (const Edge& link : residue.graph().edges()) problem.links.push_back({link.u, link.v, link.cost});
  const auto optimum = Enumeration(problem, problem.links, 1, Failures::link).optimum();
  return optimum ? std::optional(*optimum + residue.settled_cost()) : std::nullopt;
}

Residue random_residue(Generator& random, int greatest_need, Costs costs) {
  const int sites = random.between(5, 9);
  std::vector<int> need(sites);
  for (int& value : need) value = random.chance(0.55) ? 0 : random.between(1, greatest_need);
  std::vector<Edge> links;
  for (const Link& link : random.listed(sites, random.pick({0.3, 0.45, 0.6}), costs).links) {
    links.push_back({link.source, link.target, link.cost});
  }
  return {need, std::vector<char>(sites, 0), links};
}

TEST(RelayReductions, EachKeepsAnOptimum) {
  struct Reduction {
    int greatest_need;
    std::function<void(Residue&)> apply;
  };
  const auto by_bounds = [](bool extended) {
    return [extended](Residue& residue) { relays::BoundReduction(residue, {}).apply(extended, {}); };
  };
  const std::map<std::string, Reduction> reductions = {
      {"dead ends", {3, relays::peel_dead_ends}},
      {"chains", {3, relays::join_chains}},
      {"bare sites", {3, relays::buy_bare_sites}},
      {"free links", {2, relays::contract_free_links}},
      {"long links", {1, relays::drop_long_links}},
      {"detours", {1, [](Residue& residue) { relays::drop_detours(residue, {}); }}},
      {"bypasses", {1, [](Residue& residue) { relays::bypass_relays(residue, {}); }}},
      {"short links", {1, relays::contract_short_links}},
      {"bounds", {2, by_bounds(false)}},
      {"extensions", {1, by_bounds(true)}}};
  for (const auto& [name, reduction] : reductions) {
    int changed = 0;
    for (std::uint32_t seed = 0; seed < 250; ++seed) {
      Generator random(seed);
      const Costs costs = name == "free links" ? Costs::with_zeros : random.pick({Costs::tied, Costs::integers});
      Residue residue = random_residue(random, reduction.greatest_need, costs);
      const auto optimum = optimum_of(residue);
      if (!optimum || residue.greatest_need() == 0) continue;
      const int links = residue.graph().edge_count();
      reduction.apply(residue);
      ASSERT_EQ(optimum_of(residue), optimum) << name << ", seed " << seed;
      changed += residue.graph().edge_count() < links || residue.settled_cost() > 0 ? 1 : 0;
    }
    EXPECT_GT(changed, 5) << name;
  }
}

/// Ties and a regular shape leave dual ascent a gap, which only the extended tests get far with.
Problem lattice_with_relays(int side, Generator& random) {
  const Costs costs = random.pick({Costs::tied, Costs::integers, Costs::reals});
  Problem problem = random.listed(side * side, 0.002, costs);
  for (int site = 0; site < side * side; ++site) {
    problem.sites[site].need = random.chance(0.2) ? 1 : 0;
    if ((site + 1) % side != 0) problem.links.push_back({site, site + 1, random.cost(costs)});
    if (site >= side) problem.links.push_back({site, site - side, random.cost(costs)});
  }
  return problem;
}

TEST(RelayReductions, TogetherTheyKeepTheCheapestTree) {
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    Generator random(seed);
    const Problem problem = lattice_with_relays(random.between(8, 14), random);
    Options options;
    options.threads = 1;
    const Result reduced = solve(problem, options);
    options.presolve = false;
    const Result whole = solve(problem, options);
    ASSERT_EQ(reduced.status, Status::optimal) << seed;
    EXPECT_NEAR(reduced.cost.value(), whole.cost.value(), 1e-7 * whole.cost.value()) << seed;
  }
}

TEST(RelayReductions, TheyRecombineTreesBesideASlowLp) {
  std::int64_t improvements = 0;
  for (std::uint32_t seed = 0; seed < 12; ++seed) {
    Generator random(seed);
    const Problem problem = lattice_with_relays(20, random);
    Formulation formulation(problem, 1, Failures::link);
    formulation.derive(false);
    const Instance& arcs = formulation.searched();
    const Neighbours neighbours(arcs);
    Context context(arcs, neighbours, {}, route_first_design(arcs, neighbours, std::nullopt, {}).value());
    Tally tally;
    const Support no_guide(arcs.size(), arcs.requirement(), {}, {});
    PathPrimal primal(context, seed, tally);
    for (const double lp_work : {2e6, 2.3e6}) primal.beside_lp(no_guide, lp_work, false, {});
    improvements += tally[Part::neighbourhoods].found;
  }
  EXPECT_GT(improvements, 3);
}

}  // namespace
}  // namespace kconnect::testing
