#include "search/thin_start.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "graph/forest_ascent.hpp"
#include "graph/overpaid_pairs.hpp"
#include "heuristics/local_search.hpp"
#include "model/distance.hpp"
#include "separation/forest_rows.hpp"

namespace kconnect {
namespace {

/// The forest of the fixed links, hung from an end of a longest path, if that is twice as long as a square network
/// is wide.
std::optional<HeaviestForest> deep_forest(const Instance& instance) {
  const Support fixed(instance.size(), instance.requirement(), instance.fixed(),
                      std::vector<double>(instance.fixed().size(), 1));
  const HeaviestForest any(fixed);
  HeaviestForest forest(fixed, (*any.sites())[any.deepest()]);
  const double depth = forest.depth(forest.deepest());
  if (depth < 2 * std::sqrt(instance.size())) return std::nullopt;
  return forest;
}

/// From the near pairs on, with those that the last ascent has overpaid. Nothing if they keep coming.
std::optional<ForestAscent> ascend_over_pairs(const Context& context, const HeaviestForest& forest,
                                              const Deadline& deadline) {
  constexpr int most_rounds = 40;
  const Instance& instance = context.instance;
  std::vector<Edge> pairs = *context.guide().candidates;
  const auto design = context.incumbent.design();
  pairs.insert(pairs.end(), design->begin(), design->end());
  std::erase_if(pairs, [&](const Edge& link) { return link.id < std::ssize(instance.problem().links); });
  for (int round = 0; round < most_rounds && !deadline.passed(); ++round) {
    ForestAscent ascent = ascend_forest(instance, forest, pairs);
    const std::vector<Edge> overpaid = overpaid_pairs(instance, forest, ascent.raised, deadline);
    if (overpaid.empty()) return ascent;
    pairs.insert(pairs.end(), overpaid.begin(), overpaid.end());
  }
  return std::nullopt;
}

Multipliers multipliers_of(const ForestAscent& ascent, const HeaviestForest& forest, const Context& context,
                           const Deadline& deadline) {
  const bool stored = context.settings.families.stored;
  const std::int64_t most_in_rows = stored ? 5'000'000 : 20'000'000;  // Sites or links.
  const Instance& instance = context.instance;
  const int n = instance.size();
  const Cutoff cutoff = context.incumbent.cutoff();
  const LinkGraph links(n, instance.fixed_and_listed());
  ForestRows rows(instance.requirement(), forest, instance.has_pairs() ? nullptr : &links);
  Multipliers found{grid_exponent(cutoff.cost, cutoff, n), std::vector<std::int64_t>(n), {}};
  std::int64_t in_rows = 0;
  for (int place = 0; place < n && in_rows < most_in_rows && !deadline.passed(); ++place) {
    const auto value =
        static_cast<std::int64_t>(std::ldexp(std::min(ascent.raised[place], cutoff.cost), -found.exponent));
    if (value == 0) continue;
    const int parent = forest.parent(place);
    const int end = forest.end(place);
    const auto [row, sites] = instance.requirement().nodes_fail()
                                  ? rows.make({{0, parent, 0}, {parent + 1, place, 0}, {place, end, 1}, {end, n, 0}}, 2,
                                              {(*forest.sites())[parent]})
                                  : rows.make({{0, place, 0}, {place, end, 1}, {end, n, 0}}, 2, {});
    in_rows += stored ? sites : row->size();
    found.terms.push_back({{row, row->rhs()}, value});
  }
  return found;
}

}  // namespace

std::optional<Multipliers> ascend_if_thin(Context& context, const Deadline& deadline) {
  constexpr double good_share = 0.5;  // Of the best design's cost.
  const Instance& instance = context.instance;
  if (instance.requirement().k != 2 || instance.fixed().empty()) return std::nullopt;
  if (instance.has_pairs() && !needs_coordinates(instance.problem().metric)) return std::nullopt;
  const auto forest = deep_forest(instance);
  if (!forest) return std::nullopt;
  const auto ascent =
      instance.has_pairs() ? ascend_over_pairs(context, *forest, deadline) : ascend_forest(instance, *forest);
  if (!ascent) return std::nullopt;
  // Along a tree of all sites the ascent's links are nearly a design, and may be far cheaper than the first.
  const bool spans = forest->end(0) == instance.size();
  const double best = std::min(context.incumbent.cost(), spans ? cost_of(ascent->links) : context.incumbent.cost());
  if (ascent->bound < good_share * best) return std::nullopt;

  if (context.settings.heuristics) {
    LocalSearch search(instance, *context.guide().candidates, context.settings.seed, LocalSearch::Reach::near);
    const std::vector<double> ones(ascent->links.size(), 1);
    if (auto design = search.round(ascent->links, ones, *context.incumbent.design(), deadline))
      context.incumbent.offer(std::move(*design));
  }
  return multipliers_of(*ascent, *forest, context, deadline);
}

}  // namespace kconnect
