// Shrinks a problem before the search.
#pragma once

#include <optional>

#include "model/deadline.hpp"
#include "model/instance.hpp"
#include "presolve/kernel.hpp"

namespace kconnect {

/// Nothing if there is too little to gain. The smaller problem has a design only if this one has.
std::optional<Presolved> presolve(const Instance& instance, const Deadline& deadline);

/// Applies the reductions that Kernel::carry can follow, for as long as they gain much.
void shrink_shape(Kernel& kernel);

}  // namespace kconnect
