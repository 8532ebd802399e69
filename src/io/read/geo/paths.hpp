// What the parts of a MultiLineString make up, and where a polygon lies.
#pragma once

#include <vector>

#include "io/read/geo/surface.hpp"

namespace kconnect::reading {

/// The parts, divided where one ends on a vertex of another, and joined wherever just two meet. Parts that follow on
/// from each other, also across the antimeridian, give one path.
std::vector<Path> branches_of(std::vector<Path> parts);

/// One path through branches that small gaps have parted; empty if they are not of that kind.
Path across_gaps(const std::vector<Path>& branches, Surface surface);

/// The centre of gravity of what a ring encloses.
Point centre_of(const Path& ring);

}  // namespace kconnect::reading
