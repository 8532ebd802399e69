// Some links under a problem's requirement, as the test of a design sees them.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "graph/mixed_paths.hpp"
#include "kconnect/result.hpp"

namespace kconnect::menger {

struct ServedNetwork {
  /// Drops loops and, against node failures, parallel links. `k` is the need of a site that states none.
  ServedNetwork(const Problem& problem, std::vector<Link> given, int k, Failures failures);

  [[nodiscard]] int size() const { return static_cast<int>(need.size()); }
  /// Both leave the supplies aside.
  [[nodiscard]] int greatest_need() const;
  [[nodiscard]] bool has_one_need() const;
  /// For each site, a number that names its piece; -1 if it has failed. The supplies count as joined, in piece 0.
  [[nodiscard]] std::vector<int> pieces(const Witness& failure) const;
  /// The failure by the names of its sites and links, with nothing cut off yet.
  [[nodiscard]] Witness named(const Failure& failure) const;
  /// If there are supplies: with one more site, a relay that cannot fail, which has `copies` links to each of them.
  [[nodiscard]] ServedNetwork with_root(int copies) const;
  [[nodiscard]] bool is_supply(int site) const { return std::ranges::binary_search(supplies, site); }

  std::vector<int> need;
  std::vector<char> can_fail;
  std::vector<double> weight;
  std::vector<int> supplies;
  std::vector<Link> links;
};

/// All the built links and candidates, with a skeleton in place of the unlisted pairs.
ServedNetwork possible_network(const Problem& problem, int k, Failures failures);

/// A smallest failure that breaks the requirement, given that none has fewer than `least` members.
std::optional<Failure> smallest_failure(const ServedNetwork& network, int least = 0);

/// A failure that breaks the requirement, with the served sites that lose a connection. If there is a `possible`
/// network, only its connections count.
Witness witness_of(const ServedNetwork& design, const Failure& failure, const ServedNetwork* possible = nullptr);

/// For needs up to 2: a smallest failure under which `design` lacks a connection that `possible` has.
std::optional<Failure> find_neglect(const ServedNetwork& design, const ServedNetwork& possible);

/// For needs up to 2: see find_unmet() in survival.hpp.
std::vector<Unmet> list_unmet(const ServedNetwork& possible);

}  // namespace kconnect::menger
