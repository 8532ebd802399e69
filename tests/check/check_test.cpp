#include "kconnect/check.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <numeric>
#include <random>

#include "graph/connectivity.hpp"
#include "kconnect/error.hpp"

namespace kconnect {
namespace {

Problem network_of(int sites, std::vector<Link> links) {
  Problem problem;
  for (int site = 0; site < sites; ++site) problem.sites.push_back({std::to_string(site)});
  problem.links = std::move(links);
  return problem;
}

/// The number of pieces that the sites outside the bit set `down` form.
int pieces(int sites, const std::vector<Link>& links, unsigned down = 0) {
  std::vector<int> piece(sites);
  std::iota(piece.begin(), piece.end(), 0);
  int count = sites - std::popcount(down);
  for (const Link& link : links) {
    const int kept = piece[link.source];
    const int merged = piece[link.target];
    if ((((down >> link.source) | (down >> link.target)) & 1U) != 0 || kept == merged) continue;
    std::replace(piece.begin(), piece.end(), merged, kept);
    --count;
  }
  return count;
}

int connectivity_by_enumeration(int sites, const std::vector<Link>& links, Failures failures) {
  int least = failures == Failures::node ? sites - 1 : static_cast<int>(links.size());
  for (unsigned set = 0; set + 1 < 1U << sites; ++set) {
    if (failures == Failures::node) {
      if (std::popcount(set) < least && pieces(sites, links, set) > 1) least = std::popcount(set);
    } else if (set != 0) {
      const auto crosses = [&](const Link& link) { return (((set >> link.source) ^ (set >> link.target)) & 1U) != 0; };
      least = std::min(least, static_cast<int>(std::count_if(links.begin(), links.end(), crosses)));
    }
  }
  return least;
}

/// Whether exactly `size` failures, all of them real, leave no link between `cut_off` and some other working site.
bool is_cut(int sites, std::vector<Link> links, const Witness& witness, int size) {
  enum Side { rest, cut_off, down };
  std::vector<Side> side(sites, rest);
  for (const int site : witness.cut_off) side[site] = cut_off;
  for (const int site : witness.failed_nodes) side[site] = down;
  for (const auto& ends : witness.failed_links) {
    const auto link = std::find_if(links.begin(), links.end(),
                                   [&](const Link& each) { return std::pair(each.source, each.target) == ends; });
    if (link == links.end()) return false;
    links.erase(link);
  }
  const auto count = [&](Side wanted) { return std::count(side.begin(), side.end(), wanted); };
  const auto crosses = [&](const Link& link) {
    return side[link.source] != side[link.target] && side[link.source] != down && side[link.target] != down;
  };
  return count(down) + std::ssize(witness.failed_links) == size && count(rest) > 0 && count(cut_off) > 0 &&
         count(cut_off) == std::ssize(witness.cut_off) && std::none_of(links.begin(), links.end(), crosses);
}

/// Dense within each of two overlapping groups and sparse between them, so that degrees do not give the answer away.
std::vector<Link> random_links(int sites, std::mt19937& random) {
  const unsigned within = 30 + random() % 71;
  const unsigned between = random() % 40;
  std::vector<unsigned> groups(sites);
  for (unsigned& group : groups) group = random() % 4 == 0 ? 3 : 1 + random() % 2;
  std::vector<Link> links;
  for (int u = 0; u < sites; ++u) {
    for (int v = 0; v <= u; ++v) {
      if (random() % 100 >= ((groups[u] & groups[v]) != 0 ? within : between)) continue;
      links.push_back({u, v});
      if (random() % 8 == 0) links.push_back({v, u});
    }
  }
  std::shuffle(links.begin(), links.end(), random);
  return links;
}

TEST(Check, AgreesWithEnumeration) {
  std::mt19937 random(1);
  for (int round = 0; round < 3000; ++round) {
    const int sites = 2 + round % 10;
    const Problem problem = network_of(sites, random_links(sites, random));
    for (const Failures failures : {Failures::node, Failures::link}) {
      const int expected = connectivity_by_enumeration(sites, problem.links, failures);
      const CheckResult result = check(problem, 3, failures);
      const bool splits = failures == Failures::link || expected < sites - 1;
      ASSERT_EQ(result.connectivity, expected) << "round " << round;
      ASSERT_EQ(result.holds, expected >= 3);
      ASSERT_EQ(result.witness.has_value(), splits);
      ASSERT_EQ(result.reason.empty(), splits);
      ASSERT_TRUE(!splits || is_cut(sites, problem.links, *result.witness, expected)) << "round " << round;
      for (int k = 1; k <= expected + 2; ++k) {
        const auto witness = find_weakness(sites, problem.links, {k, failures});
        ASSERT_EQ(witness.has_value(), splits && k > expected) << "round " << round << ", k " << k;
        ASSERT_TRUE(!witness || is_cut(sites, problem.links, *witness, expected)) << "round " << round << ", k " << k;
      }
    }
  }
}

TEST(Check, ListsEverySinglePointOfFailure) {
  std::mt19937 random(2);
  for (int round = 0; round < 1000; ++round) {
    const int sites = 1 + round % 16;
    std::vector<Link> links(random() % (2 * sites));
    for (Link& link : links) link = {static_cast<int>(random() % sites), static_cast<int>(random() % sites)};
    const int whole = pieces(sites, links);
    std::vector<int> expected_nodes;
    for (int site = 0; site < sites; ++site) {
      if (pieces(sites, links, 1U << site) > whole) expected_nodes.push_back(site);
    }
    std::vector<std::pair<int, int>> expected_bridges;
    for (int index = 0; index < std::ssize(links); ++index) {
      std::vector<Link> rest = links;
      rest.erase(rest.begin() + index);
      if (pieces(sites, rest) > whole) expected_bridges.emplace_back(links[index].source, links[index].target);
    }
    const CheckResult result = check(network_of(sites, links));
    ASSERT_EQ(result.cut_nodes, expected_nodes) << "round " << round;
    ASSERT_EQ(result.bridges, expected_bridges) << "round " << round;
    ASSERT_TRUE(result.holds);
  }
}

// Sparse graphs have long paths, which later ones must reroute. Node and link connectivity are equal at degree 3, so
// each of the two searches checks the other.
TEST(Check, NodeAndLinkConnectivityAgreeOnCubicGraphs) {
  std::mt19937 random(3);
  std::vector<int> seen(4);
  for (int round = 0; round < 1000; ++round) {
    const int sites = 6 + 2 * (round % 30);
    std::vector<int> order(sites);
    std::iota(order.begin(), order.end(), 0);
    std::shuffle(order.begin(), order.end(), random);
    std::vector<Link> links;
    for (int site = 0; site < sites; ++site) {
      links.push_back({site, (site + 1) % sites});
      if (site % 2 == 0) links.push_back({order[site], order[site + 1]});
    }
    const Problem problem = network_of(sites, links);
    const CheckResult result = check(problem);
    ASSERT_EQ(result.connectivity, check(problem, {}, Failures::link).connectivity) << "round " << round;
    ASSERT_TRUE(is_cut(sites, links, *result.witness, result.connectivity)) << "round " << round;
    ++seen[result.connectivity];
  }
  EXPECT_GT(std::min(seen[2], seen[3]), 100);
}

TEST(Check, FindsTheOneWeakSpotOfALongLadder) {
  constexpr int rungs = 20000;
  std::vector<Link> links;
  for (int rung = 0; rung < rungs; ++rung) {
    const int next = (rung + 1) % rungs;
    links.insert(links.end(), {{2 * rung, 2 * rung + 1}, {2 * rung, 2 * next}, {2 * rung + 1, 2 * next + 1}});
  }
  for (const Failures failures : {Failures::node, Failures::link}) {
    EXPECT_FALSE(find_weakness(2 * rungs, links, {3, failures}));
  }
  // Cut the ring open and cross-brace both ends: every degree stays at least 3.
  links.resize(links.size() - 2);
  links.insert(links.end(), {{0, 3}, {1, 2}, {2 * rungs - 1, 2 * rungs - 4}, {2 * rungs - 2, 2 * rungs - 3}});
  for (const Failures failures : {Failures::node, Failures::link}) {
    const auto witness = find_weakness(2 * rungs, links, {3, failures});
    ASSERT_TRUE(witness);
    EXPECT_TRUE(is_cut(2 * rungs, links, *witness, 2));
  }
}

TEST(Check, NamesTheSmallerSideAsCutOff) {
  EXPECT_EQ(check(network_of(4, {{1, 2}, {2, 3}, {1, 3}})).witness->cut_off, std::vector{0});
}

TEST(Check, ALoneSiteSurvivesLinkFailuresOnly) {
  EXPECT_TRUE(check(network_of(1, {}), 2, Failures::link).holds);
  EXPECT_FALSE(check(network_of(1, {}), 1, Failures::node).holds);
}

TEST(Check, RefusesBadArguments) {
  EXPECT_THROW(check(network_of(2, {{0, 1}}), 0), InputError);
  EXPECT_THROW(check(network_of(2, {{0, 2}})), InputError);
}

}  // namespace
}  // namespace kconnect
