#pragma once

#include <optional>

#include "model/instance.hpp"

namespace kconnect {

/// Harary's graph: the sites in a ring, each linked to the next ⌊k/2⌋ and, if k is odd, to the one opposite. For k ≥ 2
/// it is k-connected with the fewest links possible, ⌈kn/2⌉. Nothing if one of them is neither fixed nor a candidate.
std::optional<Design> harary_design(const Instance& instance, int k);

}  // namespace kconnect
