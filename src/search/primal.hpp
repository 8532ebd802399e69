// Decides when to look for better designs, and how. Each heuristic gets a share of the work that the LP has had: a
// larger one while it succeeds. Work is counted, not timed, so that a run on one thread is reproducible.
#pragma once

#include <cstdint>
#include <variant>

#include "search/exchange_primal.hpp"
#include "search/path_primal.hpp"
#include "search/region_primal.hpp"

namespace kconnect {

class Primal {
 public:
  Primal(Context& context, std::uint64_t seed, Tally& tally);

  /// Before the first LP, if that will take a while and no other worker will look for designs meanwhile.
  void open(const Deadline& deadline);
  /// Between LP solves. With `now`, the LP's solution is rounded whatever the budget.
  void beside_lp(const Support& support, const Relaxation& lp, bool now, const Deadline& deadline);
  /// For a worker with no subproblem. While the heuristics gain little, it runs errands for the others instead.
  void while_idle(const Deadline& deadline);

 private:
  using Method = std::variant<ExchangePrimal, RegionPrimal, PathPrimal>;

  static Method method_for(Context& context, std::uint64_t seed, Tally& tally);

  Context& context_;
  Method method_;
  int fruitless_turns_ = 0;
  Deadline rest_ = Deadline(0);
};

}  // namespace kconnect
