// The paper's inequalities (3) to (6), written out on a problem's links.
#pragma once

#include "polytope/ground_set.hpp"

namespace kconnect::polyhedral {

/// A face with only its terms and its right-hand side set. Throws InputError for a description that is not well formed.
Face write_out(const GroundSet& ground, const Inequality& inequality);

}  // namespace kconnect::polyhedral
