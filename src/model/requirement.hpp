#pragma once

#include <memory>
#include <vector>

#include "kconnect/options.hpp"
#include "model/needs.hpp"

namespace kconnect {

/// How much must cross a cut. Everything that depends on k and the kind of failure asks here.
struct Requirement {
  int k = 2;  ///< The greatest need.
  Failures failures = Failures::node;
  std::shared_ptr<const Needs> needs = {};  ///< Null if every site needs k, and all sites or none can fail.

  [[nodiscard]] bool nodes_fail() const { return failures == Failures::node; }
  [[nodiscard]] bool oriented() const { return needs && needs->oriented; }
  /// The most sites that can be down at once.
  [[nodiscard]] int most_failed_sites() const { return nodes_fail() ? k - 1 : 0; }
  /// What the site's degree row asks.
  [[nodiscard]] int degree(int site) const { return needs ? needs->degree(site) : k; }
  [[nodiscard]] std::vector<int> degrees(int sites) const {
    std::vector<int> all(sites);
    for (int site = 0; site < sites; ++site) all[site] = degree(site);
    return all;
  }
  /// The links that must join any two sides once `failed_sites` sites are down; with Needs, the most that may have to.
  [[nodiscard]] int across(int failed_sites = 0) const { return k - failed_sites; }
  /// The links that must leave this set once those sites are down.
  [[nodiscard]] int across(const std::vector<int>& set, const std::vector<int>& failed) const {
    return (needs ? needs->between(set, failed) : k) - static_cast<int>(failed.size());
  }
};

}  // namespace kconnect
