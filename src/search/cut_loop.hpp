// The cutting-plane loop on one subproblem: solve the LP, separate and price, until it is closed or the rows tail off.
// A subproblem is closed only by an exact bound over all links. If the LP fails and a fresh start does not cure it,
// the subproblem is given up with the bound that it has, and the result cannot be "optimal".
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "search/elimination.hpp"
#include "search/primal.hpp"

namespace kconnect {

class CutLoop {
 public:
  /// `priced_out`: the LP is at an optimum that no row or link will change much, so it is time to branch.
  enum class Verdict : std::uint8_t { closed, solve_again, priced_out, put_aside, given_up };

  /// The parts of one worker.
  struct Tools {
    const Domain& domain;
    Pricing& pricing;
    Relaxation& lp;
    Separation& separation;
    Elimination& elimination;
    Primal& primal;
    Tally& tally;
  };

  CutLoop(Context& context, const Tools& tools) : context_(context), tools_(tools) {}

  /// Never `solve_again`.
  Verdict run(Job& job);

 private:
  void first_bound(Job& job);
  std::optional<Multipliers> dual_ascent(const Deadline& deadline);
  void start_from(Job& job, Multipliers ascent);
  Simplex::Outcome solve_lp(Job& job);
  Verdict after_optimum(Job& job);
  Verdict after_no_optimum(Job& job, Simplex::Outcome solved);
  void accept(const Support& support);
  Verdict price(Job& job, Multipliers multipliers, const Deadline& deadline);
  Verdict price_optimum(Job& job, const Support& support);
  [[nodiscard]] bool stalled(const Job& job) const;
  std::vector<Row> separate(const Job& job, const Support& support, const std::vector<RowWithSlack>& in_lp);

  Context& context_;
  Tools tools_;
};

}  // namespace kconnect
