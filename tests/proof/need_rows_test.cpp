// The verifier's side of format 2: what it accepts must leave a cheapest design, and spoiled proofs must fail.
#include <gtest/gtest.h>

#include <bit>
#include <sstream>

#include "model/disjoint_sets.hpp"
#include "model/normal_form.hpp"
#include "model/orientation.hpp"
#include "proof/rows.hpp"
#include "proof/verifier.hpp"
#include "solve/enumeration.hpp"
#include "solve/generators.hpp"
#include "support/small_graphs.hpp"

namespace kconnect::testing {
namespace {

/// Offers the verifier every row of the oriented model that can be written down.
void add_every_accepted_row(const Instance& arcs, proof::Rows& rows) {
  using Type = proof::Row::Type;
  const int n = arcs.requirement().needs->size();
  const auto offer = [&](proof::Row row) {
    try {
      rows.add(std::move(row));
    } catch (const proof::Rejection&) {  // NOLINT(bugprone-empty-catch)
    }
  };
  for (unsigned members = 0; members < 1U << n; ++members) {
    std::vector<int> set;
    for (int site = 0; site < n; ++site) {
      if ((members >> site & 1U) != 0) set.push_back(site);
    }
    for (const Type type : {Type::entering, Type::leaving}) {
      offer({type, {set}});
      for (int failed = 0; failed < n; ++failed) offer({type, {set}, {failed}});
    }
    for (int layer = 0; layer < arcs.size(); layer += n) {
      offer({Type::cut, {set}});
      for (int failed = 0; failed < arcs.size(); ++failed) offer({Type::cut, {set}, {failed}});
      for (int& site : set) site += n;
    }
  }
  for (int site = 0; site < arcs.size(); ++site) {
    offer({.type = Type::balance, .sites = {site}});
    for (const Edge& arc : arcs.listed()) offer({.type = Type::through, .links = {arc.id}, .sites = {site}});
  }
  for (const Edge& arc : arcs.listed()) offer({.type = Type::one_way, .links = {arc.id}});
}

/// A link that parts the design is an arc away from the root, and any other is a ring link.
std::vector<char> lanes_of(const Instance& links, unsigned design) {
  const Lanes lanes(links.requirement());
  std::vector<char> used(lanes.count() * links.listed().size(), 0);
  for (const Edge& link : links.listed()) {
    if ((design >> link.id & 1U) == 0) continue;
    DisjointSets pieces(links.size());
    for (const Edge& other : links.listed()) {
      if (other.id != link.id && (design >> other.id & 1U) != 0) pieces.join(other.u, other.v);
    }
    const bool forwards = pieces.root(link.u) == pieces.root(links.requirement().needs->root_of(link.u));
    used[lanes.count() * link.id + (pieces.root(link.u) == pieces.root(link.v) ? 2 : forwards ? 0 : 1)] = 1;
  }
  return used;
}

bool fits(const Instance& arcs, const proof::Rows& rows, proof::LinkTable& table, const std::vector<char>& used) {
  std::vector<int> missing = arcs.requirement().degrees(arcs.size());
  for (const Edge& lane : arcs.listed()) {
    for (const int end : {lane.u, lane.v}) missing[end] -= used[lane.id];
  }
  for (int row = 0; row < rows.size(); ++row) {
    std::int64_t sum = 0;
    for (const auto& [lane, coefficient] : table.entries(row)) sum += used[lane] * coefficient;
    if (sum < rows.rhs(row)) return false;
  }
  return std::ranges::max(missing) <= 0;
}

TEST(NeedRows, EveryMinimalDesignMeetsAllAcceptedRowsAtOnce) {
  int minimal_designs = 0;
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    Generator random(seed);
    Problem problem = random.listed(6, 0.6, Costs::integers);
    for (Site& site : problem.sites) {
      site.need = random.between(0, seed % 4 == 0 ? 1 : 2);
      site.reliable = random.chance(0.3);
    }
    const Instance given = given_instance(problem, 2, Failures::node);
    const NormalForm whole(given, 2, NormalForm::Split::only_for_best_effort);
    const Instance links(whole.problem(), whole.requirement());
    if (!can_be_oriented(links) || problem.links.size() > 11) continue;
    const Orientation orientation(links);
    const Instance arcs(orientation.problem(), orientation.requirement());
    proof::Rows rows(arcs);
    add_every_accepted_row(arcs, rows);
    proof::LinkTable table(rows, arcs.size(), arcs.listed());

    const Enumeration designs(problem, problem.links, 2, Failures::node);
    for (unsigned design = 0; design <= designs.everything(); ++design) {
      bool minimal = designs.survives(design);
      for (unsigned rest = design; minimal && rest != 0; rest &= rest - 1)
        minimal = !designs.survives(design ^ (rest & -rest));
      if (!minimal) continue;
      ASSERT_TRUE(fits(arcs, rows, table, lanes_of(links, design))) << "seed " << seed << ", design " << design;
      ++minimal_designs;
    }
  }
  EXPECT_GT(minimal_designs, 1000);
}

/// Sites 0 and 1 are served, by the relay 2 at 1 + 1 or directly at 3. The normal form numbers them as they are.
std::string verdict_on_triangle(const std::string& before = "", const std::string& after = "", int relay_need = 0) {
  Problem problem = network(3, {{0, 1, 3}, {1, 2, 1}, {0, 2, 1}});
  problem.sites[2].need = relay_need;
  std::string text = R"({"format": 2, "k": 1, "failures": "node", "sites": 3, "model": "arcs", "status": "optimal",
      "design": [1, 2], "cost": 2, "bound": 2, "rows": [{"type": "entering", "set": [1, 2]}],
      "nodes": [{"steps": [{"exponent": 0, "degrees": [0, 0, 0, 0, 1, 0], "rows": [[0, 1]]}]}]})";
  std::istringstream stream(text.replace(text.find(before), before.size(), after));
  return proof::judge(given_instance(problem, 1, Failures::node), 1, proof::read_certificate(stream, "proof")).reason;
}

TEST(NeedRows, ASpoiledProofIsRejected) {
  EXPECT_EQ(verdict_on_triangle(), "");
  EXPECT_EQ(verdict_on_triangle(R"("set": [1, 2])", R"("set": [2])"), "row 0: no arc has to cross it that way");
  EXPECT_EQ(verdict_on_triangle("entering", "leaving"), "row 0: no arc has to cross it that way");
  EXPECT_EQ(verdict_on_triangle(R"("set": [1, 2])", R"("set": [1, 5])"), "row 0: the problem has no site 5");
  EXPECT_EQ(verdict_on_triangle(R"("entering", "set": [1, 2])", R"("partition", "parts": [[1], [2]])"),
            "row 0: rows of its type do not hold for this requirement");
  EXPECT_EQ(verdict_on_triangle(R"("arcs")", R"("links")"), R"(row 0: it needs the model "arcs")");
  EXPECT_EQ(verdict_on_triangle("[[0, 1]]", "[]"), "node 0: this leaf proves only 1, not the claimed bound 2");
  EXPECT_EQ(verdict_on_triangle(R"("design": [1, 2])", R"("design": [1])"), "the design does not meet the requirement");
  EXPECT_TRUE(
      verdict_on_triangle(R"("format": 2)", R"("format": 1)").starts_with("the certificate is for a problem without"));
  EXPECT_TRUE(verdict_on_triangle("", "", 1).starts_with("the certificate is for a problem with needs"));
  EXPECT_EQ(verdict_on_triangle(R"("optimal",
      "design": [1, 2], "cost": 2, "bound": 2)",
                                R"("infeasible")"),
            "all the candidates together are a design");
}

}  // namespace
}  // namespace kconnect::testing
