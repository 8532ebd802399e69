#include <gtest/gtest.h>

#include <limits>
#include <optional>

#include "kconnect/check.hpp"
#include "kconnect/error.hpp"
#include "polytope/enumeration.hpp"

namespace kconnect::testing {
namespace {

using Family = Inequality::Family;

Failures either_kind(int trial) { return trial % 2 == 0 ? Failures::node : Failures::link; }

TEST(Polytope, DimensionAndBoundsMatchExactRanks) {
  std::mt19937 random(1);
  int flat = 0;
  int critical = 0;
  for (int trial = 0; trial < 600; ++trial) {
    SCOPED_TRACE(trial);
    const Problem problem = random_network(random, draw(random, 1, 7), draw(random, 4, 11));
    const int k = draw(random, 1, 3);
    const std::vector<Mask> designs = all_designs(problem, k, either_kind(trial));
    const Polytope result = polytope(problem, k, either_kind(trial));
    ASSERT_EQ(result.dimension, affine_dimension(designs));
    const Mask essential = mask_of(problem, result.essential);
    const Mask no_lower_facet = essential | mask_of(problem, result.critical);
    for (std::size_t link = 0; !designs.empty() && link < problem.links.size(); ++link) {
      if (problem.links[link].existing) {
        EXPECT_FALSE(has_bit(no_lower_facet, link));
        continue;
      }
      const int without = dimension_where(designs, 1U << link, 0);
      EXPECT_EQ(has_bit(essential, link), without < 0);
      EXPECT_EQ(!has_bit(essential, link), dimension_where(designs, 1U << link, 1) == result.dimension - 1);
      EXPECT_EQ(!has_bit(no_lower_facet, link), without >= 0 && without == result.dimension - 1);
    }
    flat += essential != 0 && result.dimension > 0 ? 1 : 0;
    critical += result.critical.empty() ? 0 : 1;
  }
  EXPECT_GT(flat, 30);
  EXPECT_GT(critical, 100);
}

// Dense clusters with few links between them: most links lie outside the sparse equivalent that the tool works on.
TEST(Polytope, BoundsMatchTheRemovalOfEveryPairOfLinksSlow) {
  std::mt19937 random(2);
  int critical = 0;
  for (int trial = 0; trial < 16; ++trial) {
    SCOPED_TRACE(trial);
    const int k = 1 + trial / 2 % 2;
    Problem problem = complete_network(15);
    std::erase_if(problem.links, [&](const Link& link) {
      return draw(random, 0, 99) >= (link.source % 2 == link.target % 2 ? 85 : 3 + 2 * k);
    });
    const auto holds_without = [&](std::size_t a, std::size_t b) {
      Problem rest = problem;
      rest.links[a].target = rest.links[a].source;
      rest.links[b].target = rest.links[b].source;
      return check(rest, k, either_kind(trial)).holds;
    };
    const Polytope result = polytope(problem, k, either_kind(trial));
    std::vector<std::size_t> optional;
    for (std::size_t a = 0; a < problem.links.size(); ++a) {
      if (holds_without(a, a)) optional.push_back(a);
    }
    std::vector<LinkRef> expected;
    for (const std::size_t a : optional) {
      if (std::any_of(optional.begin(), optional.end(), [&](std::size_t b) { return !holds_without(a, b); })) {
        expected.push_back(ref_of(problem, a));
      }
    }
    EXPECT_EQ(std::max(result.dimension, 0), static_cast<int>(optional.size()));
    EXPECT_EQ(result.critical, expected);
    critical += expected.empty() ? 0 : 1;
  }
  EXPECT_GT(critical, 3);
}

TEST(Polytope, HundredsOfSitesSlow) {
  constexpr int n = 400;
  Problem pairs = network(n);
  pairs.all_pairs = true;
  pairs.metric = Metric::unit;
  const Polytope complete = polytope(pairs, 3);
  EXPECT_EQ(complete.dimension, n * (n - 1) / 2);
  EXPECT_TRUE(complete.critical.empty());

  Problem wheel = network(n);
  for (int site = 1; site < n; ++site) wheel.links.insert(wheel.links.end(), {{0, site}, {site, site % (n - 1) + 1}});
  EXPECT_EQ(polytope(wheel, 2).critical.size(), wheel.links.size());
  EXPECT_EQ(polytope(wheel, 3).essential.size(), wheel.links.size());
  EXPECT_EQ(polytope(wheel, 4).dimension, -1);
  EXPECT_THROW(polytope(wheel, 2, Failures::node, Inequality{Family::cut, {{1}}}), InputError);
}

TEST(Polytope, NegativePairsOfAMatrixAreVariablesToo) {
  Problem problem = network(3, {{0, 1, 5, true}});
  problem.all_pairs = true;
  problem.metric = Metric::matrix;
  problem.matrix = {1, -2, 3};
  EXPECT_EQ(polytope(problem, 1).dimension, 2);
}

TEST(Polytope, AnyInequalityMatchesEnumeration) {
  std::mt19937 random(3);
  int facets = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    SCOPED_TRACE(trial);
    const Problem problem = random_network(random, draw(random, 3, 5), draw(random, 6, 10));
    const int k = draw(random, 1, 3);
    const std::vector<Mask> designs = all_designs(problem, k, either_kind(trial));
    Inequality inequality{Family::coefficients};
    std::vector<int> tenths;
    for (std::size_t link = 0; link < problem.links.size(); ++link) {
      tenths.push_back(draw(random, 0, 1) * (trial % 3 == 0 ? draw(random, -2, 3) : 1));
      inequality.terms.push_back({ref_of(problem, link), tenths.back() / 10.0});
    }
    const auto value = [&](Mask design) {
      int sum = 0;
      for (const int link : members(design)) sum += tenths[link];
      return sum;
    };
    int least = 100;
    for (const Mask design : designs) least = std::min(least, value(design));
    const int rhs = least + draw(random, -2, 2) / 2;
    inequality.at_least = rhs / 10.0;
    std::vector<Mask> tight = designs;
    std::erase_if(tight, [&](Mask design) { return value(design) != rhs; });

    const Polytope result = polytope(problem, k, either_kind(trial), inequality);
    const Face& face = result.face.value();
    ASSERT_EQ(face.valid, designs.empty() || rhs <= least);
    EXPECT_EQ(face.dimension, face.valid ? std::optional(affine_dimension(tight)) : std::nullopt);
    EXPECT_EQ(face.facet, face.valid && !tight.empty() && affine_dimension(tight) == affine_dimension(designs) - 1);
    if (!face.valid) {
      const Mask design = mask_of(problem, face.violated_by);
      EXPECT_TRUE(std::binary_search(designs.begin(), designs.end(), design));
      EXPECT_LT(value(design), rhs);
    }
    facets += face.facet ? 1 : 0;
  }
  EXPECT_GT(facets, 50);
}

Face face_on_k6(int k, const Inequality& inequality) {
  return polytope(complete_network(6), k, Failures::node, inequality).face.value();
}

TEST(Polytope, WritesOutTheFamilies) {
  const Face node_cut = face_on_k6(3, {Family::cut, {{0, 1}}, {2}});
  EXPECT_EQ(node_cut.terms.size(), 6U);
  EXPECT_EQ(node_cut.at_least, 2);
  EXPECT_FALSE(node_cut.conditions);

  const Face blossom = face_on_k6(2, {Family::f_partition, {{0}, {1}, {2}}, {}, {{3, 0}, {1, 4}, {2, 5}}});
  EXPECT_EQ(blossom.terms.size(), 9U);
  EXPECT_EQ(blossom.at_least, 2);
  EXPECT_TRUE(blossom.valid);

  Inequality partition{Family::sp_partition, {{1}, {2}, {3}}};
  EXPECT_EQ(face_on_k6(3, partition).at_least, 7);
  partition.parts = {{0}, {1}, {2}, {3}, {4, 5}};
  EXPECT_EQ(face_on_k6(3, partition).at_least, 9);
  partition.graph = {{1, 2}, {2, 3}, {3, 4}, {4, 5}};
  const Face lifted = face_on_k6(3, partition);
  EXPECT_EQ(lifted.terms[3].link, (LinkRef{0, 4}));
  EXPECT_EQ(lifted.terms[3].coefficient, 4);
  EXPECT_TRUE(lifted.valid);
}

TEST(Polytope, RefusesWhatIsNotWellFormed) {
  const std::vector<std::pair<Inequality, const char*>> cases{
      {{Family::cut, {}}, "exactly one set"},
      {{Family::cut, {{}}}, "part 1 is empty"},
      {{Family::cut, {{6}}}, "only 6 sites"},
      {{Family::cut, {{0, 1, 2, 3, 4}}, {5}}, "two parts or more"},
      {{Family::cut, {{0}}, {0}}, "site 0 is named twice"},
      {{Family::cut, {{0}}, {1, 2}}, "fewer than k = 2"},
      {{Family::cut, {{0}}, {}, {{0, 1}}}, "only an F-partition"},
      {{Family::f_partition, {{0}, {1}}, {}, {{0, 1}}}, "must join a part to V0"},
      {{Family::f_partition, {{0}, {1}}, {}, {{0, 2}, {2, 0}}}, "named twice"},
      {{Family::f_partition, {{0}}, {}, {{0, 2, 1}}}, "only 1 link"},
      {{Family::sp_partition, {{0}, {1}}, {}, {}, {{0, 1}}}, "does not connect"},
      {{Family::sp_partition, {{0}, {1}}, {}, {}, {{0, 3}}}, "the parts are 0 to 2"},
      {{.family = Family::coefficients, .terms = {{{1, 1}}}}, "no link between 1 and 1"},
      {{.family = Family::coefficients, .at_least = std::numeric_limits<double>::infinity()}, "finite"},
  };
  for (const auto& [inequality, message] : cases) {
    try {
      face_on_k6(2, inequality);
      ADD_FAILURE() << "accepted: " << message;
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find(message), std::string::npos) << error.what();
    }
  }
}

}  // namespace
}  // namespace kconnect::testing
