#pragma once

#include <optional>

#include "io/read/network/network.hpp"

namespace kconnect::reading {

/// What --snap says, as a length on the surface of a main file whose coordinates are settled. Throws InputError.
std::optional<double> snap_distance(const Network& main, Context& context);

}  // namespace kconnect::reading
