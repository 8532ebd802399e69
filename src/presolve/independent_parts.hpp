// Parts whose choices do not affect each other, so that the optimum is the sum of theirs. Against link failures they
// are the blocks of the network of all links. Against node failures at k = 2 they are the pieces outside the largest
// block of the fixed links: each must reach that core by two paths, and a cycle can stand for it.
#pragma once

#include <vector>

#include "presolve/kernel.hpp"

namespace kconnect {

/// For a kernel that has a design. Each part has sites of its own, and candidates that keep their ids and order; a
/// candidate in no part is needless. If there is no way to split it, the kernel is its one part.
std::vector<Kernel> independent_parts(Kernel whole);

}  // namespace kconnect
