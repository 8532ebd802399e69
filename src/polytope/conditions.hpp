// The hypotheses of the paper's Theorems 3.2 and 3.4 on the cut inequality x(δ(W)) ≥ k.
#pragma once

#include <vector>

#include "polytope/ground_set.hpp"

namespace kconnect::polyhedral {

/// `set` is W: distinct sites, some but not all.
CutConditions cut_conditions(const GroundSet& ground, const std::vector<int>& set);

}  // namespace kconnect::polyhedral
