// The presolve of an instance with Needs. Each group is reduced by itself: by its shape, then for trees by distances,
// and for needs up to 2 by bounds, for as long as that gains. Many a tree is solved on the way.
#pragma once

#include <optional>

#include "model/deadline.hpp"
#include "model/instance.hpp"
#include "presolve/presolved.hpp"

namespace kconnect::relays {

/// The instance must have a design. Nothing if it has pairs that are better left unlisted.
std::optional<Presolved> presolve(const Instance& instance, const Deadline& deadline);

}  // namespace kconnect::relays
