// Exact reduced costs and bounds over all candidate links, from the multipliers and the rows' descriptions alone, so
// that no error of the LP can reach a bound. Links outside the domain are priced without listing all pairs: each site
// gets a potential π with Σ y·a(uv) ≤ π(u) + π(v), and only links that cost less than that are evaluated.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "inequalities/evaluator.hpp"
#include "lp/domain.hpp"
#include "lp/multipliers.hpp"
#include "model/pair_sieve.hpp"

namespace kconnect {

struct Valuation {
  Multipliers multipliers;
  Wide total = 0;             ///< The bound, on the grid.
  std::vector<Wide> reduced;  ///< For each link of the domain.

  /// No design in the subproblem costs less.
  [[nodiscard]] double bound(const Cutoff& cutoff) const {
    const Grid grid(multipliers.exponent);
    return grid.to_cost(cutoff.integer ? grid.round_up(total) : total);
  }
};

class Pricing {
 public:
  Pricing(const Instance& instance, Domain& domain);

  /// False if a degree that the domain does not bound from above has a negative multiplier.
  [[nodiscard]] bool admits(const Multipliers& multipliers) const;

  /// Adds the most attractive unknown links to the domain. Nothing if the deadline passes first.
  std::optional<Valuation> value(Multipliers multipliers, const Deadline& deadline);

  /// What no design below the cutoff can change, among the links of the domain.
  [[nodiscard]] Fixings fixings(const Valuation& valuation, const Cutoff& cutoff) const;

  /// At the root: makes those fixings everywhere and completes the domain. False if too many links would be left.
  bool eliminate(const Valuation& valuation, const Cutoff& cutoff, const Deadline& deadline);

  /// For each site, about `count` links of the domain with the least reduced cost.
  [[nodiscard]] std::vector<Edge> promising(const Valuation& valuation, int count) const;

 private:
  using Visit = std::function<bool(const Edge&, Wide)>;

  std::optional<std::vector<Wide>> reduced_costs(const Multipliers& multipliers, const LinkGraph& graph,
                                                 const Deadline& deadline);
  /// Visits the links outside the domain whose reduced cost is below `limit`. False if `visit` or the deadline ends it.
  bool scan(const Multipliers& multipliers, Wide limit, const Deadline& deadline, const Visit& visit);

  const Instance& instance_;
  PairSieve sieve_;
  Domain& domain_;
  Evaluator evaluator_;
};

}  // namespace kconnect
