// Designs for when every pair may be linked at one cost, so that only the number of links counts.
#pragma once

#include <optional>
#include <vector>

#include "heuristics/network.hpp"
#include "heuristics/paths.hpp"
#include "heuristics/random.hpp"
#include "model/deadline.hpp"

namespace kconnect {

/// Harary's graph on the sites in this order: k-connected, for k ≥ 2, with the fewest links possible, ⌈kn/2⌉.
/// Nothing if one of its links is neither fixed nor a candidate.
std::optional<Design> harary_design(const Instance& instance, const std::vector<int>& order);

/// Finds a minimal set of link ends such that each site would have k disjoint paths to the outside, and joins them in
/// random pairs. Against link failures no design has fewer ends (Frank, 1992), and few pairings leave a cut.
void pair_needed_ends(Network& network, Paths& paths, Random& random, const Deadline& deadline);

/// Tries to mend the cut in `paths` for nothing, by crossing a bought link inside it with one outside. If that fails,
/// `paths` holds another cut or none.
bool cross_links(Network& network, Paths& paths, Random& random);

}  // namespace kconnect
