// Some links under a problem's requirement, as the test of a design sees them.
#pragma once

#include <optional>
#include <vector>

#include "graph/mixed_paths.hpp"
#include "kconnect/result.hpp"

namespace kconnect::menger {

struct ServedNetwork {
  /// Drops loops and, against node failures, parallel links. `k` is the need of a site that states none.
  ServedNetwork(const Problem& problem, std::vector<Link> given, int k, Failures failures);

  [[nodiscard]] int size() const { return static_cast<int>(need.size()); }
  /// For each site, a number that names its piece; -1 if it has failed. The supplies count as joined, in piece 0.
  [[nodiscard]] std::vector<int> pieces(const Witness& failure) const;
  /// The failure by the names of its sites and links, with nothing cut off yet.
  [[nodiscard]] Witness named(const Failure& failure) const;

  std::vector<int> need;
  std::vector<char> can_fail;
  std::vector<int> supplies;
  std::vector<Link> links;
};

/// For needs up to 2: a smallest failure under which `design` lacks a connection that `possible` has.
std::optional<Failure> find_neglect(const ServedNetwork& design, const ServedNetwork& possible);

/// For needs up to 2: see find_unmet() in survival.hpp.
std::vector<Unmet> list_unmet(const ServedNetwork& possible);

}  // namespace kconnect::menger
