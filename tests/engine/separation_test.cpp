// The separators on random fractional points of small graphs, against enumeration.
#include <gtest/gtest.h>

#include <map>
#include <set>
#include <string>

#include "engine/separator_bench.hpp"
#include "graph/cut_tree.hpp"
#include "inequalities/parity.hpp"
#include "inequalities/sp_partition.hpp"
#include "model/instance.hpp"
#include "separation/separators.hpp"
#include "support/small_graphs.hpp"

namespace kconnect::testing {
namespace {

/// A ring with chords, most of them short, so that many cuts are tight. Some links are doubled against link failures.
Problem ring_with_chords(std::mt19937& random, int sites, int links, Failures failures) {
  Problem problem = network(sites);
  std::set<std::pair<int, int>> taken;
  for (int site = 0; std::ssize(problem.links) < links; ++site) {
    const int step = site < sites ? 1 : draw(random, 1, draw(random, 2, sites / 2));
    const int u = site % sites;
    const int v = (site + step) % sites;
    if (taken.insert(std::minmax(u, v)).second || failures == Failures::link) problem.links.push_back({u, v, 1});
  }
  return problem;
}

/// Values in quarters, lowered from 1 for as long as every degree stays at least k.
Support random_point(std::mt19937& random, const Instance& instance) {
  const std::vector<Edge>& edges = instance.listed();
  std::vector<double> x(edges.size(), 1);
  std::vector<double> degree = Support(instance.size(), instance.requirement(), edges, x).degree;
  const double step = draw(random, 1, 2) / 4.0;
  for (int attempt = 0; attempt < 100; ++attempt) {
    const int index = draw(random, draw(random, 0, 1) * instance.size(), static_cast<int>(edges.size()) - 1);
    const Edge& edge = edges[index];
    if (x[index] < step || std::min(degree[edge.u], degree[edge.v]) - step < instance.requirement().k) continue;
    for (double* value : {&x[index], &degree[edge.u], &degree[edge.v]}) *value -= step;
  }
  std::vector<Edge> used;
  for (std::size_t index = 0; index < edges.size(); ++index) {
    if (x[index] > 0) used.push_back(edges[index]);
  }
  std::erase(x, 0);
  return {instance.size(), instance.requirement(), used, x};
}

/// Coefficients are at least 0, so a row holds for all designs if it holds for the minimal ones.
std::vector<Mask> minimal_designs(const Problem& problem, int k, Failures failures) {
  const std::vector<Mask> all = all_designs(problem, k, failures);
  std::vector<Mask> minimal;
  std::copy_if(all.begin(), all.end(), std::back_inserter(minimal), [&](Mask design) {
    for (Mask rest = design; rest != 0; rest &= rest - 1) {
      if (std::binary_search(all.begin(), all.end(), design ^ (rest & (0 - rest)))) return false;
    }
    return true;
  });
  return minimal;
}

std::string kind_of(const ValidInequality& row) {
  std::string kind(part_names.at(static_cast<std::size_t>(row.family())));
  if (const auto* fan = dynamic_cast<const SpPartition*>(&row)) {
    const Parts gates = fan->gates();
    return std::all_of(gates.begin(), gates.end(), [](auto& set) { return set.empty(); }) ? kind : kind + " with gates";
  }
  if (row.family() == Part::f && !row.sites_labelled(failed_label).empty()) return kind + " with failed sites";
  return row.rank() > 1 ? kind + " of rank 2" : kind;
}

void expect_valid(const RowWithSlack& found, const Instance& instance, const Support& support,
                  const std::vector<Mask>& designs) {
  const ValidInequality& row = *found.row;
  std::vector<int> coefficients;
  double slack = -row.rhs();
  for (const Edge& link : instance.listed()) {
    const int value = coefficients.emplace_back(row.coefficient_of(link));
    ASSERT_GE(value, 0);
    ASSERT_LE(value, row.share(row.label_of(link.u)) + row.share(row.label_of(link.v))) << kind_of(row);
    if (const int edge = support.graph.find(link); edge >= 0) slack += value * support.x[edge];
  }
  ASSERT_LE(slack, found.slack + 1e-9) << kind_of(row);
  for (const Mask design : designs) {
    int sum = 0;
    for (Mask rest = design; rest != 0; rest &= rest - 1) sum += coefficients[std::countr_zero(rest)];
    ASSERT_GE(sum, row.rhs()) << kind_of(row);
  }
}

TEST(Separators, EveryRowHoldsForEveryDesign) {
  std::mt19937 random(1);
  std::map<std::string, int> violated;
  for (int trial = 0; trial < 48; ++trial) {
    const int k = 2 + trial % 4;
    const Failures failures = trial % 3 == 0 ? Failures::link : Failures::node;
    const int sites = k > 3 ? 6 : draw(random, 7, 8);
    const Problem problem = ring_with_chords(random, sites, k > 3 && failures == Failures::node ? 15 : 17, failures);
    const Instance instance(problem, {k, failures});
    const std::vector<Mask> designs = minimal_designs(problem, k, failures);
    Bench bench(instance);
    for (int point = 0; point < 30 && !designs.empty(); ++point) {
      const Support support = random_point(random, instance);
      Round round = bench.round(support);
      Tally tally;
      separate_along_forest(round);
      sweep(round);
      (failures == Failures::node ? separate_node_cuts : separate_cuts)(round);
      round.blocks = reduce(support, {{0, 1}, {2, 3, 4}}, tally);
      if (k % 2 == 1) separate_sp_partitions(round);
      separate_f_partitions(round);
      if (failures == Failures::node) separate_partitions(round);
      separate_parity(round);
      for (const RowWithSlack& row : round.violated) round.tight.push_back({row.row, 0});  // For rank 2.
      separate_parity(round);
      for (const auto* rows : {&round.violated, &round.tight}) {
        for (const RowWithSlack& row : *rows) ASSERT_NO_FATAL_FAILURE(expect_valid(row, instance, support, designs));
      }
      for (const RowWithSlack& row : round.violated) ++violated[kind_of(*row.row)];
    }
  }
  for (const char* kind :
       {"cut", "node", "sp", "sp with gates", "f", "f with failed sites", "partition", "parity", "parity of rank 2"}) {
    EXPECT_GT(violated[kind], 0) << kind;
  }
}

// Any fan, not only those that a sweep would find; gates of two sites need k = 5 to pay, but must hold for every k.
TEST(SpPartition, EveryFanHoldsForEveryDesignSlow) {
  std::mt19937 random(2);
  int tight = 0;
  for (int trial = 0; trial < 12; ++trial) {
    const int k = trial % 4 == 0 ? 5 : 3;
    const Problem problem = k == 5 ? complete_network(7) : ring_with_chords(random, 8, 17, Failures::node);
    if (k == 5 && trial > 0) continue;
    const Instance instance(problem, {k, Failures::node});
    const std::vector<Mask> designs = minimal_designs(problem, k, Failures::node);
    const Support nothing(instance.size(), instance.requirement(), {}, {});
    for (int fan = 0; fan < 300 && !designs.empty(); ++fan) {
      Parts parts;
      Parts gates(1);
      for (int site = 1; site < instance.size(); ++site) {
        const int role = draw(random, 0, 4);
        if (role < 2) gates.back().push_back(site);
        if (role == 2 && !parts.empty()) parts.back().push_back(site);
        if (role < 3) continue;
        parts.push_back({site});
        gates.emplace_back();
      }
      if (parts.size() < 2) continue;
      const auto row = std::make_shared<SpPartition>(instance.requirement(), parts, gates);
      ASSERT_NO_FATAL_FAILURE(expect_valid({row, 0}, instance, nothing, designs));
      tight += row->rhs() > 0 ? 1 : 0;
    }
  }
  EXPECT_GT(tight, 500);
}

TEST(Separators, FlowsFindACutExactlyWhenOneIsViolated) {
  std::mt19937 random(3);
  std::map<bool, int> answers;
  for (int trial = 0; trial < 600; ++trial) {
    const Requirement requirement{2 + trial % 3, trial % 2 == 0 ? Failures::link : Failures::node};
    const Problem problem = ring_with_chords(random, 8, 10 + 3 * requirement.k, requirement.failures);
    const Instance instance(problem, requirement);
    const Support support = random_point(random, instance);
    Bench bench(instance);
    Round round = bench.round(support);
    (requirement.nodes_fail() ? separate_node_cuts : separate_cuts)(round);
    ASSERT_EQ(!round.violated.empty(), weakest_cut(support) < requirement.k) << trial;
    ++answers[round.violated.empty()];
  }
  EXPECT_GT(std::min(answers[true], answers[false]), 50);
}

TEST(CutTree, EachTreeEdgeIsAMinimumCutBetweenItsEnds) {
  std::mt19937 random(4);
  for (int trial = 0; trial < 100; ++trial) {
    const int nodes = 8;
    const Problem problem = random_network(random, nodes, 14);
    LocalFlow flow(nodes);
    for (const Link& link : problem.links) flow.add_arc(link.source, link.target, link.cost + 1, link.cost + 1);
    const auto capacity = [&](Mask side) {
      double sum = 0;
      for (const Link& link : problem.links)
        sum += has_bit(side, link.source) != has_bit(side, link.target) ? link.cost + 1 : 0;
      return sum;
    };
    const CutTree tree = cut_tree(flow, nodes);
    for (int node = 1; node < nodes; ++node) {
      Mask below = 0;
      for (const int member : tree.subtree(node)) below |= 1U << member;
      ASSERT_EQ(capacity(below), tree.weight[node]);
      for (Mask side = 0; side < 1U << nodes; ++side) {
        ASSERT_TRUE(has_bit(side, node) == has_bit(side, tree.parent[node]) || capacity(side) >= tree.weight[node]);
      }
    }
  }
}

TEST(Reductions, EachRuleContractsItsOwnKindOfSet) {
  // k = 2: a triangle 0-1-2 at 1; a path 3-4 that two links leave; a path 5-6 that three leave; 7-8 fractional inside.
  const std::vector<Edge> links = {{0, 1, 0, 0}, {1, 2, 0, 1}, {0, 2, 0, 2},  {2, 3, 0, 3},
                                   {3, 4, 0, 4}, {4, 5, 0, 5}, {5, 6, 0, 6},  {6, 7, 0, 7},
                                   {6, 8, 0, 8}, {7, 8, 0, 9}, {0, 7, 0, 10}, {1, 8, 0, 11}};
  const Support support(9, {2, Failures::node}, links, {1, 1, 1, 1, 1, 1, 1, 0.5, 0.5, 0.5, 1, 1});
  Tally tally;
  const Blocks blocks = reduce(support, {{3, 4}, {5, 6}, {7, 8}}, tally);
  EXPECT_EQ(blocks.of, (std::vector{0, 0, 0, 3, 3, 5, 5, 7, 8}));
  for (const Part rule : {Part::theta2, Part::theta3, Part::theta4}) EXPECT_EQ(tally[rule].found, 1);
}

}  // namespace
}  // namespace kconnect::testing
