// That the branching tree covers every design, and that each of its leaves is closed.
#pragma once

#include <vector>

#include "model/instance.hpp"
#include "proof/certificate.hpp"
#include "proof/claim.hpp"
#include "proof/rows.hpp"

namespace kconnect::proof {

/// Rejects a tree that does not prove the claim. Adds the sets that it branches on to `rows`. Needs two sites or more.
void check_tree(const Instance& instance, const std::vector<Node>& nodes, Rows& rows, const Claim& claim);

}  // namespace kconnect::proof
