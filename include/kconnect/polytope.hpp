// The convex hull of all designs, with one variable for each candidate link. Built links are constants, x = 1, and
// costs play no part. docs/polytope.md has the mathematics and the size limits.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "kconnect/options.hpp"
#include "kconnect/problem.hpp"

namespace kconnect {

/// A link by its ends, which are indices into Problem::sites, in either order.
struct LinkRef {
  int source = 0;
  int target = 0;
  int copy = 0;  ///< Which of several parallel links, from 0 in the input's order.

  bool operator==(const LinkRef&) const = default;
};

struct Term {
  LinkRef link;
  double coefficient = 1;  ///< Taken as its shortest decimal: 0.1 is exactly a tenth.
};

/// Σ a(e) x(e) ≥ b: a member of one of the paper's families, or plain coefficients.
struct Inequality {
  enum class Family { cut, f_partition, sp_partition, coefficients };
  Family family = Family::cut;

  std::vector<std::vector<int>> parts = {};  ///< V1 to Vp; the other sites form V0. A cut has one part.
  std::vector<int> failed = {};              ///< Z. With it, a cut is a node cut.
  std::vector<LinkRef> links = {};           ///< An F-partition's F.
  /// Lifts an SP-partition: a(e) is the hop distance between e's parts, numbered 0 to p, in this graph.
  std::vector<std::pair<int, int>> graph = {};

  std::vector<Term> terms = {};  ///< For Family::coefficients: a, and b.
  double at_least = 0;
};

/// Whether the conditions of the paper's theorems hold for a cut δ(W).
struct CutConditions {
  bool assumption = false;   ///< Of both: node failures, no built links, and a (k+1)-node-connected graph.
  bool theorem_3_2 = false;  ///< Necessary for a facet, under the assumption.
  bool theorem_3_4 = false;  ///< Sufficient for a facet, under the assumption.
};

/// What the polytope says of an inequality.
struct Face {
  std::vector<Term> terms;  ///< The inequality written out.
  double at_least = 0;

  bool valid = false;
  bool facet = false;
  std::optional<int> dimension;             ///< If valid: of the face, and -1 if no design is tight.
  std::vector<LinkRef> violated_by;         ///< If not valid: a design that violates it, built links included.
  std::optional<CutConditions> conditions;  ///< For a cut without failed sites.
};

struct Polytope {
  int k = 0;
  Failures failures = Failures::node;
  int variables = 0;   ///< The candidate links.
  int dimension = -1;  ///< The variables less the essential links; -1 if there is no design.

  /// The links in every design. Neither of their bounds is a facet; x ≤ 1 is one for every other link.
  std::vector<LinkRef> essential;
  /// The links without which another one becomes essential. x ≥ 0 is a facet for every link in neither list.
  std::vector<LinkRef> critical;

  std::optional<Face> face;  ///< If an inequality was given.
};

/// Throws InputError for a bad problem, an inequality that is not well formed, or one beyond the size limits.
Polytope polytope(const Problem& problem, int k = 2, Failures failures = Failures::node,
                  const std::optional<Inequality>& inequality = {});

/// What `kconnect polytope --json` prints.
std::string to_json(const Problem& problem, const Polytope& polytope);

}  // namespace kconnect
