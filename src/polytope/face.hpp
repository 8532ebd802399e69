// Validity and the dimension of a face, by enumeration over the inequality's support alone.
//
// A superset of a design is a design, so the links with coefficient 0 may all stay. The face is spanned by the tight
// designs of that kind, and by the unit vector of each link with coefficient 0 that one of them can spare.
#pragma once

#include <vector>

#include "polytope/bounds.hpp"
#include "polytope/ground_set.hpp"

namespace kconnect::polyhedral {

/// Throws InputError if the problem is too large for examine().
void require_enumerable(const GroundSet& ground);

/// Sets `valid`, and `dimension` or `violated_by`, from the face's terms. `roles` is unset if there is no design.
/// Throws InputError for a bad term, or if the enumeration gets too long.
void examine(const GroundSet& ground, const std::optional<std::vector<Role>>& roles, Face& face);

}  // namespace kconnect::polyhedral
