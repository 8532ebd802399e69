// Designs for when every pair may be linked at one cost, so that only the number of links counts.
#pragma once

#include "heuristics/network.hpp"
#include "heuristics/paths.hpp"
#include "heuristics/random.hpp"
#include "model/deadline.hpp"

namespace kconnect {

/// Finds a minimal set of link ends such that each site would have k disjoint paths to the outside, and joins them in
/// random pairs. Against link failures no design has fewer ends (Frank, 1992), and few pairings leave a cut.
void pair_needed_ends(Network& network, Paths& paths, Random& random, const Deadline& deadline);

/// Tries to mend the cut in `paths` for nothing, by crossing a bought link inside it with one outside.
bool cross_links(Network& network, const Paths& paths, Random& random);

}  // namespace kconnect
