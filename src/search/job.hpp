// The state of the subproblem that a worker has in hand.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "search/pace.hpp"
#include "search/subproblem.hpp"

namespace kconnect {

struct NodeLimits {
  const Deadline& deadline;
  /// Told each better bound. Returns true if the subproblem should be put aside for now.
  std::function<bool(double)> on_bound;
};

struct Job {
  const Subproblem& subproblem;
  const NodeLimits& limits;
  const Pace& pace;
  Outcome outcome;
  std::vector<Constraint> set_branches = {};
  std::optional<Valuation> valuation = {};  ///< The latest.
  Step best_step = {};                      ///< Proves outcome.bound, and is not among outcome.steps yet.
  std::vector<double> objectives = subproblem.objectives;
  int rounds_to_pricing = pace.rounds_per_pricing - 1;
  int fresh_starts = 0;
  bool with_cutoff = true;

  [[nodiscard]] bool root() const { return !subproblem.last; }

  /// The latest multipliers have fixed something, so the proof needs them.
  void keep_step() {
    const Multipliers& multipliers = valuation.value().multipliers;
    if (best_step && best_step->bound > multipliers.bound) outcome.steps.push_back(best_step);
    best_step = nullptr;
    outcome.steps.push_back(std::make_shared<const Multipliers>(multipliers));
  }
};

}  // namespace kconnect
