// The designs that one node of the tree still has to exclude, and the step that excludes some or all of them.
//
// With multipliers y ≥ 0 on rows a·x ≥ b and y(v) on degrees, the cost of any design x is at least
//   Σ y·b + Σ y(v)·degree(v) + Σ d(e)·x(e),   where d(e) = cost(e) - Σ y·a(e) - y(u) - y(v),
// and the bounds on degrees and links give a least value L of that. Moving one of them off its best bound adds |d(e)|
// or y(v): where that reaches the claim, the other values need no more proof.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "model/instance.hpp"
#include "model/pair_sieve.hpp"
#include "proof/claim.hpp"
#include "proof/rows.hpp"

namespace kconnect::proof {

/// A row times y. The first child of a branch on a set has y ≤ 0, for a·x ≤ rhs.
struct Multiple {
  int row = 0;
  std::int64_t y = 0;
  std::int64_t rhs = 0;
};

/// A step with its references resolved, in units of 2^exponent.
struct Multipliers {
  int exponent = 0;
  const std::vector<std::int64_t>& degrees;
  std::vector<Multiple> rows = {};
};

class Subproblem {
 public:
  /// All designs. Keeps references to both.
  Subproblem(const Instance& instance, const Rows& rows);

  /// Sets x(link); false if its bounds forbid that.
  bool fix(const Edge& link, bool value);
  /// True if the step's bound reaches the claim; else it tightens what it can.
  bool close(const Multipliers& step, const Claim& claim);

  /// The best bound of the steps so far, rounded: for messages.
  [[nodiscard]] double proved() const { return proved_; }

 private:
  enum class Value : std::uint8_t { zero, one, free };

  template <class Visit>
  void price_others(const Multipliers& step, Wide below, Visit visit) const;
  void tighten(const Multipliers& step, const std::vector<Wide>& reduced, Wide slack);
  void retable(std::vector<Edge> links, std::vector<Value> values);

  const Instance* instance_;
  const Rows* rows_;
  std::shared_ptr<const PairSieve> sieve_;
  std::shared_ptr<LinkTable> table_;  ///< Shared with the rest of the subtree, and its coefficients with it.
  std::vector<Value> values_;         ///< Of the table's links.
  bool others_free_ = true;           ///< Whether the candidates outside the table are free, or fixed at 0.
  std::vector<char> capped_;          ///< Whether each site's degree is at most its least.
  double proved_ = 0;
};

}  // namespace kconnect::proof
