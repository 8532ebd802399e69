// Whole searches, watched: no row, fixing or bound may lose a known optimum.
#include <gtest/gtest.h>

#include <map>
#include <set>

#include "engine/layouts.hpp"
#include "heuristics/construction.hpp"
#include "kconnect/read.hpp"
#include "kconnect/solve.hpp"
#include "search/search.hpp"
#include "support/public_data.hpp"

namespace kconnect::testing {
namespace {

int activity(const ValidInequality& row, const Design& design) {
  int sum = 0;
  for (const Edge& link : design) sum += row.coefficient_of(link);
  return sum;
}

bool buys(const Design& design, EdgeId id) {
  return std::any_of(design.begin(), design.end(), [&](const Edge& link) { return link.id == id; });
}

bool lies_in(const Subproblem& subproblem, const Design& design) {
  const auto decisions = subproblem.decisions();
  return std::all_of(decisions.begin(), decisions.end(), [&](const Decision* decision) {
    const Branch& branch = decision->branch;
    return decision->second ==
           (branch.set ? activity(*branch.set, design) > branch.at_most : buys(design, branch.link.id));
  });
}

void expect_allowed(const Domain& domain, const Design& design, const Instance& instance) {
  std::vector<int> degree(instance.size(), 0);
  for (const Edge& link : design) {
    EXPECT_TRUE(domain.find(link.id) >= 0 || !domain.complete());
    ++degree[link.u];
    ++degree[link.v];
  }
  for (int index = 0; index < domain.size(); ++index) {
    EXPECT_NE(domain.choice(index), buys(design, domain.link(index).id) ? Choice::out : Choice::in);
  }
  for (int site = 0; site < instance.size(); ++site) {
    EXPECT_TRUE(!domain.exact_degree(site) || degree[site] == instance.requirement().k);
  }
}

Design search_for_optimum(const Instance& instance, Settings settings) {
  const Neighbours neighbours(instance);
  Search search(instance, neighbours, std::move(settings), construct(instance, neighbours, {}).design.value());
  search.start_at_root(false);
  search.run({});
  const Context& context = search.context();
  EXPECT_TRUE(context.incumbent.cutoff().closes(context.frontier.bound()));
  return *context.incumbent.design();
}

TEST(Audit, NothingLosesTheOptimumSlow) {
  int rows = 0;
  int fixed_subproblems = 0;
  for (std::uint32_t seed = 0; seed < 16; ++seed) {
    const Problem problem =
        sites_in_rows(seed, seed % 8 < 4 ? 8 : 4, 4, seed % 2 == 0 ? Metric::rounded : Metric::euclidean);
    const Instance instance(problem, {2 + static_cast<int>(seed % 4), seed % 3 == 0 ? Failures::link : Failures::node});
    const Design optimum = search_for_optimum(instance, {});

    // With no heuristics the cutoff stays above the optimum for long; with few families the tree is deep.
    Settings watched{.seed = seed, .heuristics = false};
    watched.families.parity = watched.families.sp = seed % 8 < 4;
    watched.audit.row = [&](const Row& row) {
      ++rows;
      EXPECT_GE(activity(*row, optimum), row->rhs());
    };
    watched.audit.bound = [&](const Subproblem& subproblem, const Domain& domain, double bound, const Cutoff& cutoff) {
      if (cutoff.closes(cost_of(optimum)) || !lies_in(subproblem, optimum)) return;
      fixed_subproblems += subproblem.last && domain.complete() ? 1 : 0;
      EXPECT_LE(bound, cost_of(optimum) * (1 + 1e-15));
      expect_allowed(domain, optimum, instance);
    };
    EXPECT_NEAR(cost_of(search_for_optimum(instance, watched)), cost_of(optimum), 1e-8 * cost_of(optimum));
  }
  EXPECT_GT(rows, 1000);
  EXPECT_GT(fixed_subproblems, 5);
}

TEST(Pricing, SkippingPairsByPotentialsChangesNoBound) {
  const Problem pairs = sites_in_rows(5, 8, 5);
  const Instance instance(pairs, {3, Failures::node});
  const Neighbours neighbours(instance);
  Search search(instance, neighbours, {}, construct(instance, neighbours, {}).design.value());
  search.start_at_root(false);
  search.run({});
  Multipliers multipliers = *search.context().frontier.root_steps().at(0);
  ASSERT_FALSE(multipliers.terms.empty());
  for (std::int64_t& value : multipliers.degrees)
    value = std::max<std::int64_t>(value, 0) * 2;  // Many links now count.

  Wide expected = 0;
  for (const std::int64_t value : multipliers.degrees) expected += Wide{3} * value;
  for (const auto& term : multipliers.terms) expected += Wide{term.value} * term.constraint.rhs;
  instance.for_each_candidate([&](const Edge& link) {
    Wide reduced =
        Grid(multipliers.exponent).below(link.cost) - multipliers.degrees[link.u] - multipliers.degrees[link.v];
    for (const auto& term : multipliers.terms) reduced -= Wide{term.value} * term.constraint.row->coefficient_of(link);
    expected += std::min<Wide>(reduced, 0);
  });
  Domain domain(instance);
  EXPECT_TRUE(Pricing(instance, domain).value(multipliers, {}).value().total == expected);
  EXPECT_GT(domain.size(), 0);
}

TEST(Domain, AFixingOnAnUnknownLinkContradictsOnlyACompleteDomain) {
  const Problem problem = complete_network(4);
  Domain domain(Instance(problem, {2, Failures::node}));
  const Fixings fixings{{}, {3}, {}};
  EXPECT_TRUE(domain.apply(fixings));
  domain.settle_everywhere({});
  EXPECT_FALSE(domain.apply(fixings));
}

TEST(Deadline, StaysPassedWhenItsFlagIsCleared) {
  std::atomic<bool> flag = true;
  const Deadline deadline = Deadline().or_when(&flag);
  EXPECT_TRUE(deadline.passed());
  flag = false;
  EXPECT_TRUE(deadline.passed());
}

TEST(Frontier, GoesDepthFirstOnceItsMemoryIsFull) {
  const Problem problem = complete_network(4);
  const Instance instance(problem, {3, Failures::node});
  const Incumbent incumbent(instance, instance.listed());
  const auto most_waiting = [&](double budget) {
    Frontier frontier(incumbent, budget);
    Snapshot root;
    root.open.emplace_back();
    frontier.restore(root);
    std::int64_t most = 0;
    for (std::optional<Ticket> ticket = frontier.take(); ticket; most = std::max(most, frontier.waiting())) {
      Outcome outcome;
      const double depth = static_cast<double>(ticket->subproblem.decisions().size());
      for (const bool second : {false, true}) {
        const auto decision = std::make_shared<const Decision>(Decision{ticket->subproblem.last, {}, second, nullptr});
        if (depth < 10) outcome.open.push_back({decision, 0, 6 - std::pow(0.5, depth), nullptr});
      }
      ticket = frontier.hand_in(ticket->id, outcome);
      if (!ticket) ticket = frontier.take();
    }
    EXPECT_EQ(frontier.nodes(), 2047);
    return most;
  };
  EXPECT_GT(most_waiting(1e9), 300);
  EXPECT_LT(most_waiting(3000), 30);
}

using Firing = PublicDataTest;

TEST_F(Firing, EveryFamilyAndReductionOnRealInstancesSlow) {
  std::map<std::string, std::int64_t> found;
  for (const auto& [name, k] : {std::pair{"gr96", 3}, {"pr107", 2}, {"pr107", 3}, {"pr152", 2}, {"lin105", 3}}) {
    Options options;
    options.k = k;
    options.threads = 1;
    const Statistics statistics =
        solve(read(public_data() / "tsplib" / (std::string(name) + ".tsp")).problem, options).statistics;
    for (const Component& part : statistics.cuts) found[part.name] += part.found;
    for (const Component& part : statistics.reductions) found[part.name] += part.found;
  }
  EXPECT_EQ(found.size(), 10);
  for (const auto& [name, count] : found) EXPECT_GT(count, 0) << name;
}

}  // namespace
}  // namespace kconnect::testing
