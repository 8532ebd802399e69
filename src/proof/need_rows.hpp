// What a requirement with Needs asks of a set of sites, and the rows of the oriented model. The rows hold for the
// designs from which no link can be dropped, directed as model/orientation.hpp says; one of those is cheapest.
#pragma once

#include <cstdint>
#include <vector>

#include "model/instance.hpp"
#include "proof/certificate.hpp"

namespace kconnect::proof {

/// The greatest need that one group has both in `set` and elsewhere, outside `failed`. Rejects a failed site that
/// cannot fail. The sites exist, and none is named twice.
int need_across(const Needs& needs, const std::vector<int>& set, const std::vector<int>& failed);

/// What the ring links of an oriented instance owe these of its sites, which exist and are distinct.
int ring_need_across(const Needs& needs, std::vector<int> set, std::vector<int> failed);

/// For `entering` and `leaving`, whose sites exist and are distinct: rejects a row unless a site is reached that way.
void check_arc_cut(const Needs& needs, const Row& row);

/// A row as a sum of degrees and of single links.
struct SignedSum {
  std::vector<std::pair<int, int>> degrees;   ///< (site, coefficient)
  std::vector<std::pair<EdgeId, int>> links;  ///< (link, coefficient)
  std::int64_t rhs = 0;
};

/// What `one-way`, `through` or `balance` says. Rejects one that could cut off every cheapest design.
SignedSum lean_sum(const Instance& instance, const Row& row);

}  // namespace kconnect::proof
