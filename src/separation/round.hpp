#pragma once

#include <optional>
#include <random>
#include <vector>

#include "graph/reductions.hpp"
#include "graph/support.hpp"
#include "inequalities/evaluator.hpp"
#include "model/deadline.hpp"

namespace kconnect {

/// A row is worth adding if it is violated by more than this.
inline constexpr double least_violation = 1e-3;

/// A walk through the support in which each site is strongly tied to those before it.
using Sweep = std::vector<int>;
inline constexpr int longest_sweep = 200;

/// From this k on the exact flows take most of a round's time.
inline constexpr int large_k = 8;

/// One round of separation: the fractional solution, what is known about it, and the violated rows found so far.
struct Round {
  /// Keeps the row if it is new: among the violated ones or, with slack below 1, the tight ones.
  void offer(const Row& row, double slack) {
    if (slack >= 1 - least_violation || !known.insert(row).second) return;
    (slack < -least_violation ? violated : tight).push_back({row, slack});
    if (slack < -least_violation) sites_in_violated += row->size();
  }
  void offer(const Row& row) {
    if (!known.contains(row)) offer(row, evaluator.slack(*row, support));
  }

  /// Out of time, or the violated rows are as large as memory and the LP should take at once.
  [[nodiscard]] bool over() const {
    return sites_in_violated > 3'000'000 + 50 * std::int64_t{support.size()} || deadline.passed();
  }

  const Support& support;
  const LinkGraph& core;  ///< The links of the LP, fixed ones included.
  const Deadline& deadline;
  Evaluator& evaluator;
  std::mt19937_64& random;
  int wanted;  ///< How many rows the LP will take.

  const LinkGraph* all_links = nullptr;  ///< The fixed links and the candidates, if all of those are listed.
  bool rows_are_stored = false;          ///< Each then takes the room of its sites, however it is described.
  bool with_partitions = true;
  std::optional<int> half_of_flows = {};  ///< 0 or 1, if a round with the same random numbers does the other half.

  std::vector<RowWithSlack> violated = {};
  std::int64_t sites_in_violated = 0;
  std::vector<RowWithSlack> tight = {};
  RowSet known = {};
  const Support* blurred = &support;  ///< For parity rows: see trail.hpp.
  std::vector<Sweep> sweeps = {};
  std::optional<Blocks> blocks = {};  ///< After the reductions; set for the separators that use it.
};

}  // namespace kconnect
