// The parts that a random problem is made of.
#pragma once

#include "kconnect/problem.hpp"
#include "solve/generators.hpp"

namespace kconnect::campaign {

using testing::Costs;
using testing::Generator;

/// Gives every site a position that suits `metric`: scattered, on a lattice, a line or a circle, or in clusters.
void place_sites(Problem& problem, Metric metric, Generator& random);

/// Adds built links: a tree, a path, a ring, islands, a hub or a few at random.
void build_part(Problem& problem, Generator& random);

}  // namespace kconnect::campaign
