// The cutting-plane loop on one subproblem: solve the LP, separate, price, and in the end close it or branch.
// A subproblem is closed only by an exact bound over all links. If the LP fails and a fresh start does not cure it,
// the subproblem is given up with the bound that it has, and the result cannot be "optimal".
#pragma once

#include <functional>
#include <optional>

#include "search/branching.hpp"
#include "search/context.hpp"
#include "search/pace.hpp"
#include "search/primal.hpp"

namespace kconnect {

struct NodeLimits {
  const Deadline& deadline;
  /// Told each better bound. Returns true if the subproblem should be put aside for now.
  std::function<bool(double)> on_bound;
};

class NodeSolver {
 public:
  NodeSolver(Context& context, Primal& primal, std::uint64_t seed, Tally& tally);

  Outcome solve(const Subproblem& subproblem, const NodeLimits& limits);

  [[nodiscard]] const Simplex& simplex() const { return lp_.simplex(); }

 private:
  enum class Verdict : std::uint8_t { closed, solve_again, priced_out, put_aside, given_up, branched };

  /// The state of the subproblem at hand.
  struct Job {
    const Subproblem& subproblem;
    const NodeLimits& limits;
    const Pace& pace;
    Outcome outcome;
    std::vector<Constraint> set_branches = {};
    std::optional<Valuation> valuation = {};  // The latest.
    Step best_step = {};                      // Proves outcome.bound, and is not among outcome.steps yet.
    std::vector<double> objectives = subproblem.objectives;
    int rounds_to_pricing = pace.rounds_per_pricing - 1;
    int fresh_starts = 0;
    bool with_cutoff = true;

    [[nodiscard]] bool root() const { return !subproblem.last; }
  };

  bool catch_up(Job& job);
  bool enter(Job& job);
  void first_bound(Job& job);
  void cut_loop(Job& job);
  Simplex::Outcome solve_lp(Job& job);
  Verdict after_optimum(Job& job);
  Verdict after_no_optimum(Job& job, Simplex::Outcome solved);
  void accept(const Support& support);
  Verdict price(Job& job, Multipliers multipliers, const Deadline& deadline);
  Verdict price_optimum(Job& job, const Support& support);
  [[nodiscard]] bool worth_eliminating(double bound) const;
  bool eliminate(const Valuation& valuation, const Deadline& deadline);
  void keep_step(Job& job);
  [[nodiscard]] bool stalled(const Job& job) const;
  std::vector<Row> separate(const Job& job, const Support& support, const std::vector<RowWithSlack>& in_lp);
  void branch(Job& job, const Support& support);
  void put_aside(Job& job);

  Context& context_;
  Primal& primal_;
  Tally& tally_;
  Domain domain_;
  Pricing pricing_;
  Relaxation lp_;
  Separation separation_;
  Branching branching_;
  std::shared_ptr<const WarmStart> lp_holds_;  // The LP is in this state, if not null.
  double scaled_for_ = -1;                     // The cutoff when the LP was built.
  double last_room_;                           // Between bound and cutoff when elimination was last tried.
};

}  // namespace kconnect
