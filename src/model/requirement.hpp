#pragma once

#include "kconnect/options.hpp"

namespace kconnect {

/// How much must cross a cut. Everything that depends on k and the kind of failure asks here.
struct Requirement {
  int k = 2;
  Failures failures = Failures::node;

  [[nodiscard]] bool nodes_fail() const { return failures == Failures::node; }
  /// The most sites that can be down at once.
  [[nodiscard]] int most_failed_sites() const { return nodes_fail() ? k - 1 : 0; }
  /// The links that must join any two sides once `failed_sites` sites are down.
  [[nodiscard]] int across(int failed_sites = 0) const { return k - failed_sites; }
};

}  // namespace kconnect
