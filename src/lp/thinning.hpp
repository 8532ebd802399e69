// The LP writes each degree row as an equation with a surplus column, x(δ(v)) - s(v) = k. Any multiple of it may then
// be taken from another row, and well-chosen multiples clear most of that row: a blossom shrinks from all links at its
// handle to those that leave it, and the cut of a small set to the links inside it.
#pragma once

#include <utility>
#include <vector>

#include "inequalities/evaluator.hpp"
#include "lp/domain.hpp"

namespace kconnect {

/// (site, λ): the LP holds twice the row, less λ times the site's degree equation.
using Thinning = std::vector<std::pair<int, int>>;

/// Chooses each λ in turn so as to leave the fewest non-zeros. `coefficients` holds twice the row's on `core`, and is
/// left with the thinned ones.
Thinning thin(const ValidInequality& row, const LinkGraph& core, const Domain& domain, SparseSum& coefficients);

}  // namespace kconnect
