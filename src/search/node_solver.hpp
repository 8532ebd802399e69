// One worker's way with a subproblem: set the LP up for it, run the cutting-plane loop, and branch if that leaves it
// open.
#pragma once

#include <memory>

#include "search/branching.hpp"
#include "search/cut_loop.hpp"

namespace kconnect {

class NodeSolver {
 public:
  NodeSolver(Context& context, Primal& primal, std::uint64_t seed, Tally& tally);

  Outcome solve(const Subproblem& subproblem, const NodeLimits& limits);

  [[nodiscard]] const Simplex& simplex() const { return lp_.simplex(); }

 private:
  bool catch_up(Job& job);
  [[nodiscard]] std::vector<Edge> first_columns() const;
  bool enter(Job& job);
  void branch(Job& job);
  [[nodiscard]] std::optional<BranchTrial> dearest_free_link(const Support& support) const;
  void put_aside(Job& job);

  Context& context_;
  Tally& tally_;
  Domain domain_;
  Pricing pricing_;
  Relaxation lp_;
  Separation separation_;
  Elimination elimination_;
  CutLoop cut_loop_;
  Branching branching_;
  std::shared_ptr<const WarmStart> lp_holds_;  // The LP is in this state, if not null.
  bool lp_built_ = false;
};

}  // namespace kconnect
