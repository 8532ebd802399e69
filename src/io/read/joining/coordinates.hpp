// Brings all files of a problem into one coordinate system, in which distances are lengths.
#pragma once

#include "io/read/geo/surface.hpp"
#include "io/read/network/files.hpp"

namespace kconnect::reading {

/// Interprets what the files and --crs say. A map of the world, such as Web Mercator, becomes degrees, and the other
/// files take the main one's system. Sets the main file's `crs`, `coordinates`, `within_globe` and `unit_in_metres`.
void settle_coordinates(Files& files, Context& context);

/// For a main file whose coordinates are settled.
inline Surface surface_of(const Network& main, const ReadOptions& options) {
  return {main.within_globe && (main.coordinates == Coordinates::degrees || options.metric == "great-circle")};
}

}  // namespace kconnect::reading
