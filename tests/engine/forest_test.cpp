// Separation along a spanning forest: the weakest partition, the rows that it finds, and those that name their links.
#include <gtest/gtest.h>

#include <map>
#include <numeric>
#include <set>

#include "campaign/isolation.hpp"
#include "engine/separator_bench.hpp"
#include "graph/forest_packing.hpp"
#include "inequalities/partition.hpp"
#include "kconnect/solve.hpp"
#include "kconnect/verify.hpp"
#include "separation/separators.hpp"

namespace kconnect::testing {
namespace {

double slack_of_partition(const std::vector<int>& part_of, int parts, const std::vector<Tie>& ties) {
  double slack = 1 - parts;
  for (const Tie& tie : ties) slack += part_of[tie.a] != part_of[tie.b] ? tie.weight : 0;
  return slack;
}

/// Over every way to add the other nodes to these parts, or to new ones.
double least_partition_slack(int nodes, const std::vector<Tie>& ties, std::vector<int> part_of = {}, int parts = 0) {
  if (std::ssize(part_of) == nodes) return slack_of_partition(part_of, parts, ties);
  double least = 0;
  for (part_of.push_back(0); part_of.back() <= parts; ++part_of.back()) {
    least = std::min(least, least_partition_slack(nodes, ties, part_of, std::max(parts, part_of.back() + 1)));
  }
  return least;
}

TEST(WeakestPartition, IsTheWeakestOfAll) {
  std::mt19937 random(1);
  int with_merged_parts = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const int nodes = draw(random, 1, 7);
    const int steps = trial % 2 == 0 ? draw(random, 2, 6) : 997;
    std::vector<Tie> ties(draw(random, 0, 3 * nodes));
    for (Tie& tie : ties) {
      tie = {draw(random, 0, nodes - 1), draw(random, 0, nodes - 1), 1.0 * draw(random, 0, steps + 1) / steps};
    }
    const WeakestPartition weakest = weakest_partition(nodes, ties);
    ASSERT_EQ(std::ssize(std::set(weakest.part_of.begin(), weakest.part_of.end())), weakest.parts) << trial;
    ASSERT_EQ(std::ranges::max(weakest.part_of), weakest.parts - 1) << trial;
    ASSERT_NEAR(weakest.slack, slack_of_partition(weakest.part_of, weakest.parts, ties), 1e-9) << trial;
    ASSERT_NEAR(weakest.slack, least_partition_slack(nodes, ties), 1e-7) << trial;
    with_merged_parts += weakest.parts > 1 && weakest.parts < nodes ? 1 : 0;
  }
  EXPECT_GT(with_merged_parts, 200);
}

/// Whether the solution violates a partition of what some one failed site leaves.
bool violates_a_partition(const Support& support) {
  for (int failed = 0; failed < support.size(); ++failed) {
    const auto node = [&](int site) { return site > failed ? site - 1 : site; };
    std::vector<Tie> ties;
    for (int edge = 0; edge < support.graph.edge_count(); ++edge) {
      const Edge& link = support.graph.edge(edge);
      if (link.u != failed && link.v != failed) ties.push_back({node(link.u), node(link.v), support.x[edge]});
    }
    if (least_partition_slack(support.size() - 1, ties) < 0) return true;
  }
  return false;
}

TEST(ForestSeparator, IsExactBesideAWholeTree) {
  constexpr int sites = 7;
  std::mt19937 random(2);
  std::map<std::string_view, int> outcomes;
  for (int trial = 0; trial < 6000; ++trial) {
    const Requirement requirement{2, trial % 3 == 0 ? Failures::link : Failures::node};
    const Problem problem = complete_network(sites);
    std::vector<int> parent(sites, 0);
    for (int site = 1; site < sites; ++site) parent[site] = draw(random, 0, draw(random, 0, site - 1));
    const Instance instance(problem, requirement);
    std::vector<Edge> used;
    std::vector<double> x;
    for (const Edge& link : instance.listed()) {
      const bool in_tree = parent[link.v] == link.u;
      if (!in_tree && draw(random, 0, 1) == 0) continue;
      used.push_back(link);
      x.push_back(in_tree ? 1 : draw(random, 2, 3) / 4.0);
    }
    const Support support(sites, requirement, used, x);
    if (std::ranges::min(support.degree) < requirement.k) continue;

    Bench bench(instance);
    Round round = bench.round(support);
    separate_along_forest(round);
    for (const auto& [row, slack] : round.violated) ASSERT_NEAR(bench.evaluator.slack(*row, support), slack, 1e-9);
    const bool cut = weakest_cut(support) < requirement.k;
    const bool partition = requirement.nodes_fail() && violates_a_partition(support);
    ASSERT_EQ(!round.violated.empty(), cut || partition) << trial;
    ++outcomes[cut ? "cut" : partition ? "partition" : "none"];
  }
  for (const char* outcome : {"cut", "partition", "none"}) EXPECT_GT(outcomes[outcome], 10) << outcome;
}

TEST(Clusters, NestedMoatsAreFoundAtOnceWithTheirSlacks) {
  // Triangles along a line, ever farther apart: those so far form a cluster each time.
  constexpr int triangles = 6;
  Problem problem = network(3 * triangles);
  for (int first = 0; first < 3 * triangles; first += 3) {
    for (int side = 0; side < 3; ++side) problem.links.push_back({first + side, first + (side + 1) % 3, 1, false});
  }
  for (int first = 3; first < 3 * triangles; first += 3)
    problem.links.push_back({first - 1, first, 2.0 * first, false});
  for (const Failures failures : {Failures::node, Failures::link}) {
    const Instance instance(problem, {2, failures});
    const std::vector<Edge> used(instance.listed().begin(), instance.listed().end() - (triangles - 1));
    const Support support(instance.size(), instance.requirement(), used, std::vector<double>(used.size(), 1));
    Bench bench(instance);
    Round round = bench.round(support);
    separate_clusters(round);
    for (const auto& [row, slack] : round.violated) EXPECT_EQ(bench.evaluator.slack(*row, support), slack);
    for (int size = 3; size <= 9; size += 3) {
      std::vector<int> moat(size);
      std::iota(moat.begin(), moat.end(), 0);
      EXPECT_TRUE(round.known.contains(make_cut(instance.size(), instance.requirement(), moat))) << size;
    }
  }
}

/// Three long arms from site 0, in which each site has links to the few before it. Some are built, some parallel.
Problem long_arms(std::mt19937& random, int arm_length, int reach) {
  Problem problem = network(3 * arm_length + 1);
  for (int site = 1; site < std::ssize(problem.sites); ++site) {
    for (int back = 1; back <= reach; ++back) {
      const int other = site - 3 * back > 0 ? site - 3 * back : (site + back) % 7;
      const bool built = back == 1 && draw(random, 0, 3) > 0;
      for (int copies = draw(random, 0, 9) == 0 ? 2 : 1; copies > 0; --copies) {
        problem.links.push_back({other, site, 1.0 * draw(random, back, 20 * back), built && copies == 1});
      }
    }
  }
  return problem;
}

TEST(Crossing, IsTheSameInequalityAsItsPartsSpelledOut) {
  std::mt19937 random(3);
  std::map<Part, int> crossings;
  for (int trial = 0; trial < 24; ++trial) {
    const Requirement requirement{trial % 4 == 0 ? 3 : 2, trial % 3 == 0 ? Failures::link : Failures::node};
    const Problem problem = long_arms(random, 90, 3);
    const Instance instance(problem, requirement);
    const std::vector<Edge> all = instance.fixed_and_listed();
    const LinkGraph all_links(instance.size(), all);
    std::vector<Edge> used;
    std::vector<double> x;
    for (const Edge& link : all) {
      const bool along_an_arm = link.v - link.u == 3 || (link.u == 0 && link.v <= 3);
      if (!along_an_arm && link.v > 6 && draw(random, 0, 2) > 0) continue;
      used.push_back(link);
      x.push_back(along_an_arm ? 1 : 0.125);
    }
    const Support support(instance.size(), requirement, used, x);

    const auto inequalities = [&](const LinkGraph* named) {
      Bench bench(instance);
      Round round = bench.round(support);
      round.all_links = named;
      separate_along_forest(round);
      std::set<std::vector<int>> found;
      for (const auto& [row, slack] : round.violated) {
        std::vector<int> inequality = {row->rhs()};
        for (const Edge& link : all) inequality.push_back(row->coefficient_of(link));
        found.insert(std::move(inequality));
        crossings[row->family()] += row->members().empty() ? 1 : 0;
      }
      return found;
    };
    ASSERT_TRUE(inequalities(&all_links) == inequalities(nullptr)) << trial;
  }
  for (const Part family : {Part::cut, Part::node, Part::partition}) EXPECT_GT(crossings[family], 0);
}

// The campaign's problems are too small for these rows.
TEST(Crossing, GoesThroughCheckpointsAndCertificates) {
  std::mt19937 random(4);
  const campaign::ScratchFolder folder;
  for (int trial = 0; trial < 8; ++trial) {
    Options options;
    options.k = trial % 4 == 0 ? 3 : 2;
    options.failures = trial % 3 == 0 ? Failures::link : Failures::node;
    options.threads = 1;
    const Problem problem = long_arms(random, 80, options.k + 1);
    const Result presolved = solve(problem, options);
    ASSERT_EQ(presolved.status, Status::optimal) << trial;

    options.certificate = folder.path() / "proof.json";
    options.checkpoint = folder.path() / std::to_string(trial);
    for (const double gap : {0.01, 0.0}) {
      options.gap = gap;
      const Result result = solve(problem, options);
      const Verdict verdict = verify(problem, options.certificate, options.k, options.failures);
      ASSERT_TRUE(verdict.verified) << trial << ": " << verdict.reason;
      ASSERT_TRUE(gap > 0 || (result.bound == presolved.cost && result.cost == presolved.cost)) << trial;
    }
  }
}

}  // namespace
}  // namespace kconnect::testing
