// What each single failure does to the served sites, in linear time: every piece that is split off is a range of one
// depth-first order, so its load is a difference of two running sums. The supplies hang from a root, by two links each.
#pragma once

#include <array>
#include <optional>
#include <tuple>
#include <vector>

#include "graph/load.hpp"
#include "graph/splits.hpp"

namespace kconnect::menger {

class Damage {
 public:
  explicit Damage(const ServedNetwork& given);
  Damage(const Damage&) = delete;
  Damage& operator=(const Damage&) = delete;

  /// These take 0 or 1 as the number of failures, which decides what is served.
  [[nodiscard]] Load load(Splits::Range range, int failures) const;
  [[nodiscard]] Load load_of_rest(const Splits::Split& split, int failures) const;
  /// What the failure newly cuts off: from the supplies, or else from the heaviest piece of its component.
  [[nodiscard]] Load loss(const Splits::Split& split, int failures) const;

  /// With no failure: the served sites without a supply, or else the pieces with served sites beyond the first.
  [[nodiscard]] int breaks() const;
  /// What the failure adds to that.
  [[nodiscard]] int breaks(const Splits::Split& split) const;

  /// The splits that cut a served site off, the worst first; among equals, sites before links.
  [[nodiscard]] std::vector<WeakPoint> weak_points() const;
  /// The first of those; with `sites_only`, the first that is a site.
  [[nodiscard]] std::optional<Failure> worst(bool sites_only = false) const;

  const ServedNetwork network;  ///< With its root.
  const Scales scales;
  Splits found;  ///< With supplies, only the splits of the root's component.

 private:
  using Rank = std::tuple<__int128_t, int, const Failure*>;  // The negated weight that is lost, and a tie-break.

  [[nodiscard]] std::vector<Rank> ranks() const;

  std::array<std::vector<Load>, 2> load_before_;  // Under no failure and under one, at each place of the order.
};

/// Drops the splits that do no more than they would to the network of all candidates. False, with nothing dropped, if
/// the design falls short of that network with no failure at all.
bool drop_unavoidable(Damage& design, const ServedNetwork& possible);

}  // namespace kconnect::menger
