// Certificates small enough to check on paper, and each way of spoiling them.
#include <gtest/gtest.h>

#include <cmath>
#include <sstream>

#include "kconnect/error.hpp"
#include "proof/require.hpp"
#include "proof/verifier.hpp"
#include "support/small_graphs.hpp"

namespace kconnect::testing {
namespace {

/// Triangles 0-1-2 and 3-4-5 (links 0 to 5, at cost 2), joined by three rungs (links 6 to 8).
Problem prism(double rung = 1) {
  return network(
      6, {{0, 1, 2}, {1, 2, 2}, {0, 2, 2}, {3, 4, 2}, {4, 5, 2}, {3, 5, 2}, {0, 3, rung}, {1, 4, rung}, {2, 5, rung}});
}

const std::string prism_heading = R"({"format": 1, "k": 2, "failures": "node", "sites": 6, "status": "optimal",
    "design": [0, 1, 3, 4, 6, 8], )";

// Each triangle holds two links, and each site's degree pays for half a link: 6 + 4.
const std::string by_f_partitions = prism_heading + R"("cost": 10, "bound": 10, "rows": [
    {"type": "f-partition", "parts": [[0], [1], [2]], "failed": [], "links": [6, 7, 8]},
    {"type": "parity", "sites": [3, 4, 5], "rows": [], "links": [8, 7, 6]}],
  "nodes": [{"steps": [{"exponent": -1, "degrees": [1, 1, 1, 1, 1, 1], "rows": [[0, 2], [1, 2]], "branches": []}]}]})";

// The root proves 9, so a design below 10 has all rungs and only degrees of 2. Either value of link 0 contradicts that.
const std::string by_link_branch = prism_heading + R"("cost": 10, "bound": 10, "rows": [], "nodes": [
    {"steps": [{"exponent": 0, "degrees": [1, 1, 1, 1, 1, 1]}], "branch": {"link": 0}, "children": [1, 2]},
    {"steps": [{"exponent": 0, "degrees": [99, 99, -99, 0, 0, 0]}]},
    {"steps": [{"exponent": 0, "degrees": [-99, -99, 99, 0, 0, 0]}]}]})";

// For rungs that cost 10: fewer than two of them contradict the cut, and two cost 28.
const std::string by_set_branch = prism_heading + R"("cost": 28, "bound": 28,
  "rows": [{"type": "cut", "set": [3, 4, 5], "failed": []}], "nodes": [
    {"steps": [], "branch": {"set": [0, 1, 2], "at_most": 1}, "children": [1, 2]},
    {"steps": [{"exponent": 0, "degrees": [0, 0, 0, 0, 0, 0], "rows": [[0, 50]], "branches": [[0, 50]]}]},
    {"steps": [{"exponent": 0, "degrees": [1, 1, 1, 1, 1, 1], "branches": [[0, 8]]}]}]})";

/// "verified", or the reason or the error.
std::string outcome(const Problem& problem, const std::string& text, const Requirement& requirement = {}) {
  std::istringstream stream(text);
  try {
    const Verdict verdict = proof::judge(Instance(problem, requirement), proof::read_certificate(stream, "proof.json"));
    return verdict.verified ? "verified" : "rejected: " + verdict.reason;
  } catch (const InputError& error) {
    return std::string("error: ") + error.what();
  }
}

std::string edited(std::string text, const std::string& before, const std::string& after) {
  return text.replace(text.find(before), before.size(), after);
}

void expect_outcome(const std::string& actual, const std::string& start, const std::string& reason) {
  EXPECT_TRUE(actual.starts_with(start) && actual.find(reason) != std::string::npos) << actual << "\nnot: " << reason;
}

struct Edit {
  const char* before;
  const char* after;
  const char* reason;
};

void expect_rejections(const Problem& problem, const std::string& text, const std::vector<Edit>& edits,
                       const Requirement& requirement = {}) {
  EXPECT_EQ(outcome(problem, text, requirement), "verified");
  for (const Edit& edit : edits) {
    expect_outcome(outcome(problem, edited(text, edit.before, edit.after), requirement), "rejected", edit.reason);
  }
}

TEST(Constructed, TheClaimAndTheDesign) {
  expect_rejections(prism(), by_f_partitions,
                    {{R"("k": 2)", R"("k": 3)", "for k = 3, not 2"},
                     {R"("node")", R"("link")", "for link failures"},
                     {R"("sites": 6)", R"("sites": 7)", "for 7 sites"},
                     {"4, 6, 8]", "4, 6, 7]", "not 2-node-connected"},
                     {"4, 6, 8]", "4, 6, 8, 8]", "link 8 twice"},
                     {"4, 6, 8]", "4, 6, 8, 10]", "link 10 is not a candidate"},
                     {R"("cost": 10)", R"("cost": 10.000000000000002)", "the design costs 10"},
                     {R"("bound": 10)", R"("bound": 9.99999999)", "does not make a design of cost 10 optimal"},
                     {R"("bound": 10)", R"("bound": 10.00000001)", "proves only 10"},
                     {R"("bound": 10, )", "", "no bound"},
                     {R"("cost": 10, )", "", "no cost"},
                     {"optimal", "unknown", "a cost"}});
  expect_outcome(outcome(prism(), edited(by_f_partitions, R"("k": 2)", R"("k": 3)"), {3}), "rejected", "not 3-node");
}

TEST(Constructed, RowsAndMultipliers) {
  expect_rejections(prism(), by_f_partitions,
                    {{"[[0, 2], [1, 2]]", "[[0, 2], [1, 0]]", "node 0: this leaf proves only 8"},
                     {"[[0, 2], [1, 2]]", "[[0, 2], [1, 9]]", "proves only"},
                     {"[[0, 2], [1, 2]]", "[[0, 2], [1, -2]]", "out of range"},
                     {"[[0, 2], [1, 2]]", "[[0, 2], [1, 4611686018427387904]]", "out of range"},
                     {"[[0, 2], [1, 2]]", "[[0, 2], [2, 2]]", "no row 2"},
                     {"[1, 1, 1, 1, 1, 1]", "[1, 1, 1, 1, 1]", "for each site"},
                     {"[1, 1, 1, 1, 1, 1]", "[1, 1, 1, 1, 1, -9223372036854775808]", "too large"},
                     {R"("exponent": -1)", R"("exponent": -2000000000)", "exponent is out of range"},
                     {R"("exponent": -1)", R"("exponent": -200)", "too small for the claim"},
                     {R"("exponent": -1)", R"("exponent": 2000)", "proves only"},
                     {"[6, 7, 8]", "[6, 7]", "row 0: the F-partition is even"},
                     {"[6, 7, 8]", "[6, 7, 7]", "a link is named twice"},
                     {"[6, 7, 8]", "[6, 7, 0]", "link 0 does not join V0"},
                     {"[6, 7, 8]", "[6, 7, 3]", "link 3 does not join V0"},
                     {"[6, 7, 8]", "[6, 7, -1]", "no link -1"},
                     {"[[0], [1], [2]]", "[[0], [1], [2, 0]]", "overlap: site 0"},
                     {"[[0], [1], [2]]", "[[0], [1], [2], []]", "part 4 is empty"},
                     {"[[0], [1], [2]]", "[[0], [1], [6]]", "no site 6"},
                     {"[[0], [1], [2]]", "[]", "no parts"},
                     {"[[0], [1], [2]]", "[[0, 3], [1, 4], [2, 5]]", "no site for V0"},
                     {R"("failed": [])", R"("failed": [3, 4])", "2 sites cannot fail"},
                     {R"("failed": [])", R"("failed": [0])", "overlap: site 0"},
                     {R"([3, 4, 5], "rows": [])", R"([3, 4, 4], "rows": [])", "overlap: site 4"},
                     {R"([3, 4, 5], "rows": [])", R"([3, 4, 5], "rows": [1])", "row 1 does not come before"}});
}

TEST(Constructed, ParityRowsMayBuildOnEachOtherWithinLimits) {
  const auto tower = [](int height, int copies) {
    std::string text = R"({"format": 1, "k": 2, "failures": "node", "sites": 6, "status": "unknown", "bound": 2,
      "rows": [{"type": "cut", "set": [0]})";
    for (int below = 0; below < height; ++below) {
      text += R"(, {"type": "parity", "rows": [)" + std::to_string(below);
      for (int copy = 1; copy < copies; ++copy) text += ", " + std::to_string(below);
      text += "]}";
    }
    return text + R"(], "nodes": [{"steps": [{"exponent": 0, "degrees": [0, 0, 0, 0, 0, 0], "rows": [[)" +
           std::to_string(height) + ", 1]]}]}]}";
  };
  EXPECT_EQ(outcome(prism(), tower(64, 2)), "verified");
  expect_outcome(outcome(prism(), tower(65, 2)), "rejected", "nested more than 64 deep");
  expect_outcome(outcome(prism(), tower(40, 4)), "rejected", "coefficients are too large");
}

TEST(Constructed, SpPartitions) {
  const std::string text = R"({"format": 1, "k": 3, "failures": "node", "sites": 6, "status": "unknown", "bound": 0,
    "rows": [{"type": "sp-partition", "parts": [[0], [1], [2]], "failed": [],
              "graph": [[0, 1], [0, 2], [1, 2], [2, 3], [0, 3]], "gates": [[3, 1, 2]]}]})";
  expect_rejections(prism(), text,
                    {{"[0, 3]]", "[0, 3], [1, 3]]", "not series-parallel"},
                     {", [2, 3], [0, 3]]", "]", "not connected"},
                     {"[0, 3]]", "[0, 4]]", "0-4 is not a pair of parts"},
                     {"[0, 3]]", "[3, 3]]", "3-3 is not a pair of parts"},
                     {"[[3, 1, 2]]", "[[3, 1, 3]]", "gate 3 is not on an edge"},
                     {"[[3, 1, 2]]", "[[2, 1, 2]]", "overlap: site 2"},
                     {"[[3, 1, 2]]", "[[3, 1, 2], [3, 0, 1]]", "overlap: site 3"},
                     {"[[3, 1, 2]]", "[[3, 1, 2], [4, 1, 2], [5, 1, 2]]", "no site for V0"},
                     {R"("failed": [])", R"("failed": [4])", "needs an odd"},
                     {R"("bound": 0)", R"("bound": 1)", "an empty tree proves only 0"}},
                    {3});
  expect_outcome(outcome(prism(), edited(text, "node", "link"), {3, Failures::link}), "rejected", "gates need node");
}

TEST(Constructed, Branches) {
  expect_rejections(
      prism(), by_link_branch,
      {{"[1, 2]", "[1]", "two children"},
       {"[1, 2]", "[1, 3]", "child 3 is not among the later nodes"},
       {"[1, 2]", "[0, 2]", "child 0 is not among the later nodes"},
       {"[1, 2]", "[1, 1]", "another parent"},
       {"[1, 2]", "[2, 1]", "proves only"},
       {R"(, "branch": {"link": 0}, "children": [1, 2])", "", "node 1 is not in the tree"},
       {R"({"link": 0})", R"({"link": 3})", "proves only"},
       {R"({"link": 0})", R"({"link": 9})", "no link 9"},
       {"[1, 1, 1, 1, 1, 1]", "[0, 0, 0, 0, 0, 0]", "proves only"},  // No degree is capped.
       {"[99, 99, -99, 0, 0, 0]", R"([99, 99, -99, 0, 0, 0], "branches": [[0, 1]])", "no branch on a set"}});
  expect_rejections(prism(10), by_set_branch,
                    {{R"("at_most": 1)", R"("at_most": 0)", "node 2: this leaf proves only 20"},
                     {R"("at_most": 1)", R"("at_most": 2)", "node 1: this leaf proves only 0"},
                     {"[0, 1, 2]", "[0, 1, 1, 2]", "overlap: site 1"},
                     {"[[0, 8]]", "[[1, 8]]", "no branch on a set at depth 1"},
                     {"[[0, 50]]", "[[1, 50]]", "no row 1"}});  // A branch's set is not a valid row to cite.
}

TEST(Constructed, ALinkThatTheProofNeverSawCanBreakIt) {
  Problem problem = prism();
  problem.all_pairs = true;
  problem.metric = Metric::matrix;
  problem.matrix.assign(15, 3);
  EXPECT_EQ(outcome(problem, by_f_partitions), "verified");
  problem.matrix[4 * 3 / 2 + 0] = 2;
  expect_outcome(outcome(problem, by_f_partitions), "rejected", "proves only 9");
}

TEST(Constructed, RealCostsGetNoRounding) {
  Problem problem = prism();
  const std::string& text = by_f_partitions;
  const std::string fine =
      edited(edited(text, "[1, 1, 1, 1, 1, 1]", "[4, 4, 4, 4, 4, 3]"), "[[0, 2], [1, 2]]", "[[0, 8], [1, 8]]");
  EXPECT_EQ(outcome(problem, edited(fine, "-1", "-3")), "verified");  // 9.75 rounds up.
  problem.links[7].cost = std::nextafter(1.0, 2.0);
  expect_outcome(outcome(problem, edited(fine, "-1", "-3")), "rejected", "proves only 9.75");
  EXPECT_EQ(outcome(problem, text), "verified");
  problem.links[7].cost = std::nextafter(1.0, 0.0);
  expect_outcome(outcome(problem, text), "rejected", "proves only 9.5");
}

TEST(Constructed, ASumThatOverflowsIsRejected) {
  const proof::Wide half = proof::Wide{1} << 126;
  EXPECT_TRUE(proof::plus(half, half - 1) > half);
  EXPECT_THROW(proof::plus(half, half), proof::Rejection);
  EXPECT_THROW(proof::plus(-half, -half - 1), proof::Rejection);
}

TEST(Constructed, SpanningTreesAndNegativeCosts) {
  const Problem problem = network(4, {{0, 1, -1.5}, {1, 0, -1}, {1, 2, 9, true}, {2, 3, 4}, {0, 3, 3}});
  expect_rejections(problem, R"({"format": 1, "k": 1, "failures": "node", "sites": 4, "status": "optimal",
                                 "design": [4], "cost": 0.5, "bound": 0.5})",
                    {{R"([4], "cost": 0.5, "bound": 0.5)", R"([3], "cost": 1.5, "bound": 1.5)", "tree proves only 0.5"},
                     {"[4]", "[4, 0]", "link 0 is not a candidate"}},
                    {1});
}

TEST(Constructed, Infeasibility) {
  const std::string heading = R"({"format": 1, "k": 2, "failures": "node", "status": "infeasible", "sites": )";
  const Problem bow_tie = network(5, {{0, 1}, {1, 2}, {0, 2}, {2, 3}, {3, 4}, {2, 4}});
  expect_rejections(bow_tie, heading + R"(5, "bottleneck": {"type": "cut", "set": [0, 1], "failed": [2]}})",
                    {{"[2]", "[]", "2 links cross the bottleneck, and 2 are enough"},
                     {"[0, 1]", "[0, 1, 3, 4]", "no site for V0"},
                     {"bottleneck", "other", "needs a cut"}});
  EXPECT_EQ(outcome(complete_network(2), heading + "2}"), "verified");
  expect_outcome(outcome(complete_network(3), heading + "3}"), "rejected", "needs a cut");
}

TEST(Constructed, ADeepTreeNeedsNoDeepStack) {
  std::string chain;
  constexpr int depth = 20'000;
  for (int node = 0; node < 2 * depth; node += 2) {  // Link 0 is built, so every first child is empty.
    chain += R"({"branch": {"link": 0}, "children": [)" + std::to_string(node + 1) + "," + std::to_string(node + 2) +
             "]}, {}, ";
  }
  Problem problem = prism();
  problem.links.insert(problem.links.begin(), {0, 1, 0, true});
  const std::string text = R"({"format": 1, "k": 2, "failures": "node", "sites": 6, "status": "unknown", "bound": 4,
    "nodes": [)" + chain + R"({"steps": [{"exponent": 0, "degrees": [0, 0, 0, 0, 1, 1]}]}]})";
  EXPECT_EQ(outcome(problem, text), "verified");
}

TEST(Constructed, AFileThatIsNoCertificateIsAnError) {
  for (std::size_t length = 0; length < by_f_partitions.size(); ++length) {
    expect_outcome(outcome(prism(), by_f_partitions.substr(0, length)), "error", "proof.json is truncated");
  }
  for (const Edit& edit :
       std::vector<Edit>{{R"("format": 1)", R"("format": 3)", R"(only "format": 1)"},
                         {R"("format": 1)", R"("k": 2)", "a key is repeated"},
                         {R"("k": 2)", R"("k": 2.5)", R"("k" needs integers)"},
                         {R"("k": 2)", R"("k": 4294967298)", R"("k" needs integers)"},
                         {R"("k": 2,)", "", R"("k" is missing)"},
                         {R"("k": 2)", "k", "is not JSON"},
                         {R"("cost": 10)", R"("cost": 1e999)", "too large"},
                         {R"("cost": 10)", R"("cost": "10")", R"("cost" is not a number)"},
                         {"parity", "comb", R"("type" is missing, or has an unknown value)"},
                         {"[0, 2]", "[0, 2, 1]", R"("rows" is not a list of the right shape)"},
                         {R"("nodes": [)", R"("nodes": [7, )", R"("nodes" is not a list of objects)"}}) {
    expect_outcome(outcome(prism(), edited(by_f_partitions, edit.before, edit.after)), "error", edit.reason);
  }
  expect_outcome(outcome(prism(), std::string(100'000, '[')), "error", "nested too deeply");
  EXPECT_THROW(verify(prism(), KCONNECT_SOURCE_DIR "/no-such-file.json"), InputError);
  EXPECT_THROW(verify(prism(), KCONNECT_SOURCE_DIR), InputError);
}

}  // namespace
}  // namespace kconnect::testing
