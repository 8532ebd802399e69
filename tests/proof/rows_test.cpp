// Whatever description the verifier accepts must be a valid inequality: random ones against every design.
#include "proof/rows.hpp"

#include <gtest/gtest.h>

#include <map>

#include "proof/graphs.hpp"
#include "support/small_graphs.hpp"

namespace kconnect::testing {
namespace {

using proof::Row;
using Type = Row::Type;

// Often not well formed: the verifier has to sort that out.
Row random_row(std::mt19937& random, const Instance& instance, int earlier_rows) {
  Row row{static_cast<Type>(std::min(draw(random, 0, 5), 3))};
  if (earlier_rows > 0 && draw(random, 0, 4) == 0) row.type = Type::parity;
  const auto links = static_cast<int>(instance.problem().links.size());
  const bool has_links = row.type == Type::parity || row.type == Type::f_partition;
  for (int i = has_links ? draw(random, 0, 3) : 0; i > 0; --i) row.links.push_back(draw(random, 0, links));
  if (row.type == Type::parity) {
    for (int i = draw(random, 0, 3); i > 0; --i) row.sites.push_back(draw(random, 0, instance.size() - 1));
    for (int i = draw(random, 0, 2); i > 0; --i) row.rows.push_back(draw(random, 0, earlier_rows));
    return row;
  }
  const int p = row.type == Type::cut ? 1 : draw(random, 0, instance.size() - 1);
  row.parts.resize(p);
  for (int i = 1; row.type == Type::sp_partition && i <= p; ++i) {
    for (int j = 0; j < i; ++j) {
      if (draw(random, 0, 3) > 0) row.graph.push_back({i, j});
    }
  }
  const int first = draw(random, 0, instance.size() - 1);
  for (int i = 0; i < instance.size(); ++i) {
    const int site = (first + i) % instance.size();
    const int choice = i <= p && draw(random, 0, 20) > 0 ? i : draw(random, -4, p);
    if (choice > 0) row.parts[choice - 1].push_back(site);
    if (choice == -1) row.failed.push_back(site);
    if (choice < -1 && row.type == Type::sp_partition)
      row.gates.push_back({site, draw(random, 0, p), draw(random, 0, p)});
  }
  return row;
}

// The table of docs/certificates.md, to the letter.
int documented_coefficient(const proof::Rows& rows, int index, const Edge& link) {
  const Row& row = rows[index];
  const auto at_ends = [&](const std::vector<int>& sites) {
    return static_cast<int>(std::count(sites.begin(), sites.end(), link.u) +
                            std::count(sites.begin(), sites.end(), link.v));
  };
  const auto named = static_cast<int>(std::count(row.links.begin(), row.links.end(), link.id));
  if (row.type == Type::parity) {
    int sum = at_ends(row.sites) - named;
    for (const int term : row.rows) sum += documented_coefficient(rows, term, link);
    return (sum + 1) / 2;
  }
  const auto homes = [&](int site) -> std::array<int, 2> {
    for (int i = 1; std::cmp_less_equal(i, row.parts.size()); ++i) {
      if (std::count(row.parts[i - 1].begin(), row.parts[i - 1].end(), site) > 0) return {i, i};
    }
    for (const auto& gate : row.gates) {
      if (gate[0] == site) return {gate[1], gate[2]};
    }
    return {0, 0};
  };
  if (at_ends(row.failed) > 0 || named > 0) return 0;
  if (row.type != Type::sp_partition) return homes(link.u) == homes(link.v) ? 0 : 1;
  Mask reached = 1U << homes(link.u)[0] | 1U << homes(link.u)[1];
  int hops = 0;
  for (; !has_bit(reached, homes(link.v)[0]) && !has_bit(reached, homes(link.v)[1]); ++hops) {
    const Mask before = reached;
    for (const auto& [i, j] : row.graph) reached |= has_bit(before, i) || has_bit(before, j) ? 1U << i | 1U << j : 0;
  }
  return hops;
}

std::vector<Edge> every_link_of(const Instance& instance) {
  std::vector<Edge> links = instance.fixed();
  links.insert(links.end(), instance.listed().begin(), instance.listed().end());
  return links;
}

// Coefficients are never negative, so these decide validity.
std::vector<Mask> minimal_designs(const Instance& instance, const std::vector<Edge>& links) {
  Problem problem = network(instance.size());
  for (const Edge& link : links) problem.links.push_back({link.u, link.v});
  const std::vector<Mask> designs = all_designs(problem, instance.requirement().k, instance.requirement().failures);
  std::vector<Mask> minimal;
  std::copy_if(designs.begin(), designs.end(), std::back_inserter(minimal), [&](Mask design) {
    for (Mask rest = design; rest != 0; rest &= rest - 1) {
      if (std::binary_search(designs.begin(), designs.end(), design ^ (rest & -rest))) return false;
    }
    return true;
  });
  return minimal;
}

/// Counts the rows of each type that some design makes tight; those with gates as type -1.
void hold_random_rows(std::mt19937& random, const Instance& instance, std::map<int, int>& tight) {
  const std::vector<Edge> links = every_link_of(instance);
  const std::vector<Mask> designs = minimal_designs(instance, links);
  proof::Rows rows(instance);
  proof::LinkTable table(rows, instance.size(), links);
  for (int trial = 0; trial < 3000; ++trial) {
    const int index = rows.size();
    const Row row = random_row(random, instance, index);
    try {
      rows.add(row);
    } catch (const proof::Rejection&) {
      continue;
    }
    std::vector<int> coefficients(links.size());
    for (const auto& entry : table.entries(index)) coefficients[entry.link] += entry.coefficient;
    std::vector<int> ceilings(instance.size());
    for (const auto& [site, share] : rows.shares(index)) ceilings[site] += share;
    for (std::size_t link = 0; link < links.size(); ++link) {
      ASSERT_EQ(coefficients[link], documented_coefficient(rows, index, links[link]));
      ASSERT_LE(coefficients[link], ceilings[links[link].u] + ceilings[links[link].v]);
    }
    int least = std::numeric_limits<int>::max();
    for (const Mask design : designs) {
      int sum = 0;
      for (Mask rest = design; rest != 0; rest &= rest - 1) sum += coefficients[std::countr_zero(rest)];
      least = std::min(least, sum);
    }
    ASSERT_GE(least, rows.rhs(index)) << "row " << index << " of type " << static_cast<int>(row.type);
    if (least == rows.rhs(index)) ++tight[row.gates.empty() ? static_cast<int>(row.type) : -1];
  }
}

TEST(VerifierRows, EveryAcceptedRowHoldsForEveryDesign) {
  std::mt19937 random(1);
  std::map<int, int> tight;
  for (int k = 1; k <= 5; ++k) {
    for (const Failures failures : {Failures::node, Failures::link}) {
      for (const Problem& problem : {complete_network(6), complete_network(5), random_network(random, 4, 13)}) {
        SCOPED_TRACE(std::to_string(k) + " " + std::to_string(problem.sites.size()));
        hold_random_rows(random, Instance(problem, {k, failures}), tight);
      }
    }
  }
  for (int type = -1; type <= static_cast<int>(Type::parity); ++type) EXPECT_GT(tight[type], 100) << type;
}

TEST(VerifierGraphs, ConnectivityMatchesTheDefinition) {
  std::mt19937 random(2);
  int survivors = 0;
  for (int trial = 0; trial < 4000; ++trial) {
    const int sites = draw(random, 1, 8);
    const Problem problem = random_network(random, sites, draw(random, sites, 22));
    const Requirement requirement{draw(random, 1, 4), trial % 2 == 0 ? Failures::node : Failures::link};
    const bool expected = Survival(problem, requirement.k, requirement.failures)((1U << problem.links.size()) - 1);
    ASSERT_EQ(proof::survives(sites, every_link_of(Instance(problem, requirement)), requirement), expected) << trial;
    survivors += expected ? 1 : 0;
  }
  EXPECT_GT(survivors, 1000);
  EXPECT_LT(survivors, 3500);
}

// A graph has no K4 minor exactly if it is part of a 2-tree: a triangle grown by new vertices on old edges.
TEST(VerifierGraphs, SeriesParallelMeansPartOfATwoTree) {
  const Problem complete = complete_network(6);
  const auto link = [&](int u, int v) { return links_between(complete, 1U << u, 1U << v); };
  std::vector<bool> expected(1U << 15);
  std::vector<std::pair<Mask, Mask>> growing;
  for (const Link& first : complete.links) {
    growing.emplace_back(1U << first.source | 1U << first.target, link(first.source, first.target));
  }
  while (!growing.empty()) {
    const auto [sites, links] = growing.back();
    growing.pop_back();
    if (expected[links]) continue;
    expected[links] = true;
    for (const Link& old : complete.links) {
      for (int site = 0; site < 6 && (links & link(old.source, old.target)) != 0; ++site) {
        if (has_bit(sites, site)) continue;
        growing.emplace_back(sites | 1U << site, links | link(site, old.source) | link(site, old.target));
      }
    }
  }
  for (Mask links = expected.size(); links-- > 0;) {
    std::vector<std::array<int, 2>> edges;
    for (std::size_t i = 0; i < complete.links.size(); ++i) {
      if (has_bit(links, i)) edges.push_back({complete.links[i].source, complete.links[i].target});
      if (expected[links | 1U << i]) expected[links] = true;
    }
    ASSERT_EQ(proof::is_series_parallel(proof::graph_of(6, edges)), expected[links]) << links;
  }
}

}  // namespace
}  // namespace kconnect::testing
