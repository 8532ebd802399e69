// Draws a connected graph so that sites which are d links apart lie about d apart: it minimises the stress
// Σ (|p(i) - p(j)| - d(i,j))² / d(i,j)² by stochastic gradient descent (Zheng, Pawar and Goodman). A large graph keeps
// only the terms of its links and of a few far-flung pivots, each standing for the sites around it (the sparse model of
// Ortmann, Klimenta and Brandes). Time and memory are O(pivots · sites + links).
#pragma once

#include <cstddef>
#include <vector>

#include "io/write/layout.hpp"

namespace kconnect::writing {

/// `all_sites` counts those of the other parts too, which share one budget of work. The drawing is wider than tall.
std::vector<Spot> stress_layout(const Neighbours& neighbours, std::size_t all_sites);

}  // namespace kconnect::writing
