#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "kconnect/options.hpp"
#include "kconnect/problem.hpp"
#include "kconnect/result.hpp"

namespace kconnect {

/// As many paths as there are that share no link, and no site that can fail but `from` and `to`.
struct Routes {
  int from = 0;
  std::optional<int> to;                ///< Unset for the supplies.
  std::vector<std::vector<int>> paths;  ///< Of least total length, the shortest first. Each starts at `from`.
  std::vector<double> lengths;          ///< Of each path: the costs of its links, with 0 for a negative one.
  /// Why there are no more: one failure on each path, and the sites left with `from`. Unset from a supply to itself.
  std::optional<Witness> cut;
};

struct CheckResult {
  std::optional<int> k;  ///< The greatest need; unset if neither k nor the problem asks for anything.
  Failures failures = Failures::node;
  bool holds = true;     ///< The links meet the requirement; true if there is none.
  int connectivity = 0;  ///< The fewest failures that cut a served site off.
  /// A smallest failure that breaks the requirement; if it holds, `connectivity` failures and what they cut off.
  std::optional<Witness> witness;
  std::string reason;          ///< Why there is no such set (too few sites); else empty.
  std::vector<int> cut_nodes;  ///< Single points of failure.
  std::vector<std::pair<int, int>> bridges;

  /// Each single failure that breaks the requirement or, without one, cuts a served site off. The worst comes first.
  std::vector<WeakPoint> weak_points = {};
  std::vector<Unmet> unmet = {};      ///< With Problem::best_effort.
  int default_need = 2;               ///< Of a site that states none: the k that was asked, else 2.
  std::optional<Routes> routes = {};  ///< Set it from find_routes() to have them written too.
};

/// Tests the problem's listed links, built or not, against its requirement, and finds their weak points.
CheckResult check(const Problem& problem, std::optional<int> k = {}, Failures failures = Failures::node);

/// Along the listed links, from one site to another or else to the supplies. Throws InputError if there are none.
Routes find_routes(const Problem& problem, int from, std::optional<int> to = {}, Failures failures = Failures::node);

}  // namespace kconnect
