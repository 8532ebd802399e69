#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "kconnect/options.hpp"
#include "kconnect/problem.hpp"
#include "kconnect/result.hpp"

namespace kconnect {

struct CheckResult {
  std::optional<int> k;  ///< As asked.
  Failures failures = Failures::node;
  bool holds = true;               ///< The links survive any k-1 failures; true when no k was asked.
  int connectivity = 0;            ///< The fewest failures that split the network.
  std::optional<Witness> witness;  ///< A weakest set: `connectivity` failures and the sites that they cut off.
  std::string reason;              ///< Why there is no such set (too few sites); else empty.
  std::vector<int> cut_nodes;      ///< Single points of failure.
  std::vector<std::pair<int, int>> bridges;
};

/// The connectivity of the problem's listed links, built or not, and their weakest point.
CheckResult check(const Problem& problem, std::optional<int> k = {}, Failures failures = Failures::node);

}  // namespace kconnect
