// Dimension, and the facets among the bounds, by connectivity alone.
//
// A superset of a design is a design. So the set of all links, and that set less each link that is not essential, are
// affinely independent designs: the dimension is the number of such links, and x(e) ≤ 1 is a facet for each. The face
// x(e) = 0 is the polytope of the graph without e, so it is a facet exactly if no other link becomes essential there.
#pragma once

#include <vector>

#include "polytope/ground_set.hpp"

namespace kconnect::polyhedral {

enum class Role { built, essential, critical, plain };

/// The role of each link. All the links together must be a design.
std::vector<Role> find_roles(const GroundSet& ground);

}  // namespace kconnect::polyhedral
