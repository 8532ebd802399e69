// The paper's statements against enumeration, on every small graph. docs/polytope.md gives the outcome.
#include <gtest/gtest.h>

#include <map>
#include <optional>

#include "polytope/enumeration.hpp"

namespace kconnect::testing {
namespace {

using Size = std::pair<std::size_t, std::size_t>;  // Sites and links.

const std::vector<Problem>& small_graphs() {
  static const std::vector<Problem> graphs = all_graphs(2, 6);
  return graphs;
}

template <class Fails>
std::optional<Size> smallest_counterexample(Fails fails) {
  for (const Problem& graph : small_graphs()) {
    if (fails(graph)) return Size(graph.sites.size(), graph.links.size());
  }
  return std::nullopt;
}

int fewest_links(const std::vector<Mask>& designs, Mask counted) {
  int fewest = std::popcount(counted);
  for (const Mask design : designs) fewest = std::min(fewest, std::popcount(design & counted));
  return fewest;
}

/// Calls visit(parts) for each partition of `sites`.
template <class Visit>
void for_each_partition(Mask sites, Visit visit, const std::vector<Mask>& parts = {}) {
  if (sites == 0) return visit(parts);
  for (Mask part = sites; part != 0; part = (part - 1) & sites) {
    if (std::countr_zero(part) != std::countr_zero(sites)) continue;
    std::vector<Mask> more = parts;
    more.push_back(part);
    for_each_partition(sites ^ part, visit, more);
  }
}

Mask links_across(const Problem& graph, const std::vector<Mask>& parts) {
  const Mask covered = std::accumulate(parts.begin(), parts.end(), 0U);
  Mask links = 0;
  for (const Mask part : parts) links |= links_between(graph, part, covered ^ part);
  return links;
}

Face cut_face(const Problem& graph, int k, Mask set) {
  return polytope(graph, k, Failures::node, Inequality{Inequality::Family::cut, {members(set)}}).face.value();
}

// A design of any graph is one of the complete graph, and relabelling lets Z and V0 be the first sites.
TEST(Paper, Theorem21Holds) {
  const Problem graph = complete_network(6);
  int tight = 0;
  for (int k = 1; k <= 4; ++k) {
    std::vector<Mask> designs = all_designs(graph, k, Failures::node);
    const Survival survives(graph, k, Failures::node);
    std::erase_if(designs, [&](Mask design) {
      const std::vector<int> links = members(design);
      return std::any_of(links.begin(), links.end(), [&](int link) { return survives(design ^ 1U << link); });
    });
    for (int z = 0; z < k; ++z) {
      for (int first = z + 1; first < 6; ++first) {
        const Mask rest = all_sites(graph) >> first << first;
        const Mask v0 = (all_sites(graph) ^ rest) >> z << z;
        const Mask may_be_in_f = links_between(graph, v0, rest);
        for_each_partition(rest, [&](const std::vector<Mask>& parts) {
          for (Mask f = 0; f <= may_be_in_f; ++f) {
            if ((f & ~may_be_in_f) != 0) continue;
            const int excess = static_cast<int>(parts.size()) * (k - z) - std::popcount(f);
            if (excess % 2 != 1) continue;
            const int fewest = fewest_links(designs, (links_across(graph, parts) | may_be_in_f) ^ f);
            ASSERT_GE(2 * fewest, excess + 1);
            tight += 2 * fewest == excess + 1 ? 1 : 0;
          }
        });
      }
    }
  }
  EXPECT_GT(tight, 100);
}

// Contracts adjacent parts in every way.
bool contracts_to_k4(const Problem& graph, const std::vector<Mask>& parts) {
  int adjacent = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (links_between(graph, parts[i], parts[j]) == 0) continue;
      ++adjacent;
      std::vector<Mask> fewer = parts;
      fewer[j] |= fewer[i];
      fewer.erase(fewer.begin() + static_cast<int>(i));
      if (fewer.size() >= 4 && contracts_to_k4(graph, fewer)) return true;
    }
  }
  return parts.size() == 4 && adjacent == 6;
}

TEST(Paper, Theorem22HoldsButNeedsTheWholeContractionSeriesParallel) {
  const auto fails = [](const Problem& graph, bool only_series_parallel) {
    bool violated = false;
    for (int k = 1; k <= 5 && is_connected(graph, k); ++k) {
      const std::vector<Mask> designs = all_designs(graph, k, Failures::node);
      for_each_partition(all_sites(graph), [&](const std::vector<Mask>& parts) {
        const auto p = static_cast<int>(parts.size());
        if (p < 2 || (only_series_parallel && contracts_to_k4(graph, parts))) return;
        violated = violated || fewest_links(designs, links_across(graph, parts)) < (k + 1) / 2 * p - 1;
      });
    }
    return violated;
  };
  EXPECT_EQ(smallest_counterexample([&](const Problem& graph) { return fails(graph, true); }), std::nullopt);
  EXPECT_EQ(smallest_counterexample([&](const Problem& graph) { return fails(graph, false); }), Size(4, 6));
}

TEST(Paper, FullDimensionDoesNotNeedConnectivityOfKPlusOne) {
  for (const auto& [k, smallest] : std::map<int, Size>{{1, {5, 6}}, {2, {6, 10}}}) {
    const auto full = [k = k](const Problem& graph) {
      return std::cmp_equal(affine_dimension(all_designs(graph, k, Failures::node)), graph.links.size());
    };
    const auto connected = [k = k](const Problem& graph) { return is_connected(graph, k + 1); };
    EXPECT_EQ(smallest_counterexample([&](const Problem& g) { return connected(g) && !full(g); }), std::nullopt);
    EXPECT_EQ(smallest_counterexample([&](const Problem& g) { return !connected(g) && full(g); }), smallest);
  }
  EXPECT_EQ(polytope(drawn(5, "01 02 12 23 24 34"), 1).dimension, 6);
  EXPECT_EQ(polytope(drawn(6, "01 02 03 12 13 45 42 43 52 53"), 2).dimension, 10);
  EXPECT_EQ(polytope(drawn(6, "01 02 03 12 13 45 42 43 52 53 23"), 2).dimension, 11);
}

// Whether Theorem 3.1 misjudges a bound, with the size of Z limited to `most_failed`.
bool breaks_theorem_31(const Problem& graph, int k, int most_failed) {
  if (!is_connected(graph, k + 1)) return false;
  Mask in_small_cut = 0;
  for (Mask failed = 0; failed < all_sites(graph); ++failed) {
    const Mask up = all_sites(graph) ^ failed;
    for (Mask side = up; std::popcount(failed) <= most_failed && side != 0; side = (side - 1) & up) {
      const Mask cut = links_between(graph, side, up ^ side);
      if (std::popcount(cut) == k + 1 - std::popcount(failed)) in_small_cut |= cut;
    }
  }
  const std::vector<Mask> designs = all_designs(graph, k, Failures::node);
  const std::vector<int> links = members(all_links(graph));
  return std::any_of(links.begin(), links.end(), [&](int link) {
    const auto is_facet = [&](int x) {
      return std::cmp_equal(dimension_where(designs, 1U << link, x) + 1, links.size());
    };
    return !is_facet(1) || is_facet(0) == has_bit(in_small_cut, link);
  });
}

TEST(Paper, Theorem31NeedsFewerThanKSitesInZSlow) {
  for (int k = 1; k <= 4; ++k) {
    EXPECT_EQ(smallest_counterexample([&](const Problem& g) { return breaks_theorem_31(g, k, k - 1); }), std::nullopt);
  }
  EXPECT_EQ(smallest_counterexample([](const Problem& g) { return breaks_theorem_31(g, 1, 6); }), Size(5, 7));
  EXPECT_EQ(smallest_counterexample([](const Problem& g) { return breaks_theorem_31(g, 2, 6); }), Size(6, 11));
  for (const Polytope& example :
       {polytope(drawn(5, "01 02 12 23 24 34 04"), 1), polytope(drawn(6, "01 02 03 12 13 45 42 43 52 53 04"), 2)}) {
    EXPECT_EQ(std::count(example.critical.begin(), example.critical.end(), LinkRef{0, 4}), 0);
  }
}

Problem induced(const Problem& graph, Mask sites) {
  Problem part = network(std::popcount(sites));
  const auto number = [&](int site) { return std::popcount(sites & ((1U << site) - 1)); };
  for (const Link& link : graph.links) {
    if (has_bit(sites, link.source) && has_bit(sites, link.target)) {
      part.links.push_back({number(link.source), number(link.target)});
    }
  }
  return part;
}

TEST(Paper, Theorem32HoldsAndTheToolAgreesOnEveryCutSlow) {
  std::optional<Size> smallest_without_the_assumption;
  for (const Problem& graph : small_graphs()) {
    for (int k = 1; k <= 4 && graph.links.size() <= 13 && is_connected(graph, k); ++k) {
      const std::vector<Mask> designs = all_designs(graph, k, Failures::node);
      for (Mask set = 1; set < all_sites(graph); set += 2) {
        const Mask rest = all_sites(graph) ^ set;
        const Face face = cut_face(graph, k, set);
        const CutConditions conditions = face.conditions.value();
        ASSERT_EQ(face.dimension, dimension_where(designs, links_between(graph, set, rest), k));
        ASSERT_EQ(conditions.assumption, is_connected(graph, k + 1));
        ASSERT_EQ(conditions.theorem_3_2, is_connected(induced(graph, set), (k + 2) / 2, Failures::link) &&
                                              is_connected(induced(graph, rest), (k + 2) / 2, Failures::link));
        if (!face.facet || conditions.theorem_3_2) continue;
        EXPECT_FALSE(conditions.assumption);
        if (!smallest_without_the_assumption)
          smallest_without_the_assumption.emplace(graph.sites.size(), graph.links.size());
      }
    }
  }
  EXPECT_EQ(smallest_without_the_assumption, Size(4, 5));
}

/// Two graphs side by side; bit i·n + j of `across` links site i of the first to site j of the n in the second.
Problem joined(const Problem& first, const Problem& second, Mask across) {
  const auto shift = static_cast<int>(first.sites.size());
  const auto n = static_cast<int>(second.sites.size());
  Problem graph = network(shift + n, first.links);
  for (const Link& link : second.links) graph.links.push_back({shift + link.source, shift + link.target});
  for (const int bit : members(across)) graph.links.push_back({bit / n, shift + bit % n});
  return graph;
}

// Of a cut between two sides of n sites, as in joined().
bool is_matching(Mask across, int n) {
  Mask ends = 0;
  for (const int bit : members(across)) ends |= 1U << bit / n | 1U << (n + bit % n);
  return std::popcount(ends) == 2 * std::popcount(across);
}

TEST(Paper, Remark33Holds) {
  int joins = 0;
  for (int k = 1; k <= 3; ++k) {
    std::vector<Problem> sides = all_graphs(k + 1, 4);
    std::erase_if(sides, [&](const Problem& side) { return !is_connected(side, k); });
    sides.push_back(complete_network(k));  // It has no cut of fewer than k sites, and |W| = k is allowed.
    for (const Problem& first : sides) {
      for (const Problem& second : sides) {
        if (second.sites.size() != 4) continue;
        const Problem all_pairs = joined(first, second, (1U << 4 * first.sites.size()) - 1);
        const Survival survives(all_pairs, k, Failures::node);
        const std::size_t inside = first.links.size() + second.links.size();
        for (Mask across = 0; across < 1U << 4 * first.sites.size(); ++across) {
          if (std::popcount(across) != k || !is_matching(across, 4)) continue;
          ASSERT_TRUE(survives(across << inside | ((1U << inside) - 1)));
          ++joins;
        }
      }
    }
  }
  EXPECT_GT(joins, 1000);
}

// Conditions ii and iii to the letter, with either side as W.
bool has_matching_and_spare_site(Mask across, int n, int k) {
  for (Mask matching = across; matching != 0; matching = (matching - 1) & across) {
    if (std::popcount(matching) != k || !is_matching(matching, n)) continue;
    const std::vector<int> bits = members(matching);
    for (int s = 0; s < n; ++s) {
      const auto in_second = [&](int bit) { return bit % n != s && has_bit(across, bit / n * n + s); };
      const auto in_first = [&](int bit) { return bit / n != s && has_bit(across, s * n + bit % n); };
      if (std::all_of(bits.begin(), bits.end(), in_second) || std::all_of(bits.begin(), bits.end(), in_first))
        return true;
    }
  }
  return false;
}

TEST(Paper, Theorem34HoldsEvenWithoutItsLastTwoConditions) {
  std::mt19937 random(4);
  int beyond_the_theorem = 0;
  for (int k = 1; k <= 3; ++k) {
    const int n = k + 2;
    const Problem side = complete_network(n);
    for (Mask trial = 0; trial < (k == 1 ? 512U : 200U); ++trial) {
      const Mask across = k == 1 ? trial : random() & (random() | (k == 2 ? random() : 0)) & ((1U << n * n) - 1);
      const Face face = cut_face(joined(side, side, across), k, all_sites(side));
      const CutConditions conditions = face.conditions.value();
      ASSERT_EQ(conditions.theorem_3_4, has_matching_and_spare_site(across, n, k));
      if (!conditions.assumption) continue;
      EXPECT_TRUE(face.facet) << k << ' ' << across;
      beyond_the_theorem += conditions.theorem_3_4 ? 0 : 1;
    }
  }
  EXPECT_GT(beyond_the_theorem, 10);
}

TEST(Paper, Theorem34NeedsTheStandingAssumption) {
  const Problem graph = drawn(8, "01 02 03 12 13 23 45 46 47 56 57 67 04 15 06 16");
  const std::vector<Mask> designs = all_designs(graph, 2, Failures::node);
  EXPECT_EQ(affine_dimension(designs), 16);
  EXPECT_EQ(dimension_where(designs, links_between(graph, 0x0F, 0xF0), 2), 14);
  const Face face = cut_face(graph, 2, 0x0F);
  EXPECT_EQ(face.dimension, 14);
  EXPECT_TRUE(face.conditions.value().theorem_3_4);
  EXPECT_FALSE(face.conditions.value().assumption);
}

}  // namespace
}  // namespace kconnect::testing
