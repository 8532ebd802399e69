#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "kconnect/options.hpp"
#include "kconnect/problem.hpp"

namespace kconnect {

enum class Status {
  optimal,     ///< Proved: exactly for integer costs, within a relative 1e-7 otherwise.
  feasible,    ///< Stopped with a design.
  infeasible,  ///< No design exists.
  unknown,     ///< Stopped without a design.
};

/// Failures that cut some sites off from the rest. Sites are indices into Problem::sites.
struct Witness {
  std::vector<int> failed_nodes;
  std::vector<std::pair<int, int>> failed_links;
  std::vector<int> cut_off;
};

/// A served site whose need no design can meet, and failures that cut it off even with all the candidates.
struct Unmet {
  int site = 0;
  int need = 0;
  Witness witness;
};

/// Failures, and the weight of the served sites that they newly cut off.
struct WeakPoint {
  std::vector<int> failed_nodes;
  std::vector<std::pair<int, int>> failed_links;
  double harm = 0;
};

/// What one part of the solver cost and found.
struct Component {
  std::string name;
  std::int64_t calls = 0;
  std::int64_t found = 0;
  double seconds = 0;
};

struct Statistics {
  std::int64_t nodes = 0;
  std::int64_t lp_iterations = 0;
  std::optional<double> root_bound;
  std::vector<Component> cuts;        ///< cut, node, sp, f, partition, parity: rows added to the LP.
  std::vector<Component> reductions;  ///< theta1 to theta4: links deleted, sets contracted.
  std::vector<Component> other;       ///< The LP, pricing, branching, heuristics.
  std::vector<Progress> history;      ///< Cost and bound over time.
};

struct Result {
  Status status = Status::unknown;
  int k = 0;
  Failures failures = Failures::node;
  std::optional<double> cost;   ///< Of the bought links; unset without a design.
  std::optional<double> bound;  ///< No design costs less; unset if infeasible.
  std::optional<double> gap;    ///< (cost - bound) / |cost|; unset without a design.
  double seconds = 0;
  std::vector<Link> links;  ///< The whole design, built links included.

  std::optional<Witness> witness;  ///< If infeasible: fewer than k failures that split even all the candidates.
  std::string reason;  ///< Why there is no witness (too few sites), or why a search that ran out proved no optimum.
  std::optional<int> largest_k;  ///< If infeasible: the largest k that has a design.
  std::vector<int> cut_nodes;    ///< Under link failures with k > 1: sites whose failure still splits the design.

  /// A message for each certificate or checkpoint that could not be written at the end, as on a full disk.
  std::vector<std::string> unsaved;

  Statistics statistics;

  std::vector<Unmet> unmet;  ///< With Problem::best_effort.
  /// With Options::explain, for each of `links`: a failure that the design would not survive without it. Unset for a
  /// built link, and for one that guards nothing.
  std::vector<std::optional<WeakPoint>> guards;
};

}  // namespace kconnect
