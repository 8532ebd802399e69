// The general requirement. A failure is a set F of links and of sites that can fail; a site is served under F if it has
// not failed and its need exceeds |F|. Served sites must stay connected to each other or, if there are any, to a
// supply.
#pragma once

#include <vector>

#include "kconnect/options.hpp"
#include "kconnect/problem.hpp"

namespace kconnect {

[[nodiscard]] inline int need_of(const Site& site, int k) { return site.need.value_or(k); }
[[nodiscard]] inline bool can_fail(const Site& site, Failures failures) {
  return failures == Failures::node && !site.reliable;
}

/// k itself if there are no sites.
int greatest_need(const Problem& problem, int k);
bool has_supplies(const Problem& problem);
/// Whether it asks no more and no less than one k, greatest_need(), for all sites.
bool is_plain(const Problem& problem, int k, Failures failures);
/// Throws InputError for k < 1, a negative need, or best effort with a need above 2.
void validate_needs(const Problem& problem, int k);

/// The requirement in normal form: no supplies and no best effort. The sites fall into groups that no link joins, and
/// the served sites of each group must stay connected. Parallel links fail separately.
struct Needs {
  Needs() = default;
  /// Lowers each group's greatest need to its second greatest, which asks the same.
  Needs(std::vector<int> site_needs, std::vector<char> failing, std::vector<int> groups);

  [[nodiscard]] int size() const { return static_cast<int>(need.size()); }
  [[nodiscard]] int greatest() const;
  /// The least number of links at a site; or, if oriented, at a tail, a head or a ring site.
  [[nodiscard]] int degree(int site) const;
  /// The first served site of the site's group, which must have one.
  [[nodiscard]] int root_of(int site) const { return served[group[site]].front(); }
  /// The greatest need in the site's group.
  [[nodiscard]] int greatest_near(int site) const { return served[group[site]].empty() ? 0 : need[root_of(site)]; }
  [[nodiscard]] bool is_root(int site) const { return need[site] > 0 && root_of(site) == site; }
  /// The greatest need that lies both in `set` and outside it in one group, once the `failed` sites are gone. If
  /// oriented, what the ring links owe a set of ring sites; any other set is only ever branched on, and gets 0.
  [[nodiscard]] int between(const std::vector<int>& set, const std::vector<int>& failed) const;

  std::vector<int> need;
  std::vector<char> can_fail;
  std::vector<int> group;
  /// Of each group, by descending need; among equals, those that cannot fail come first.
  std::vector<std::vector<int>> served;
  bool oriented = false;  ///< The instance has lanes in place of links: see orientation.hpp.
};

}  // namespace kconnect
