#pragma once

#include "io/read/network/files.hpp"

namespace kconnect::reading {

/// The first half of --snap: each line end without a name goes to the nearest site or other end within the distance.
/// No end moves farther than that, listed sites stay apart, and a short line does not shrink to a point.
void snap_ends(Files& files, Context& context);

}  // namespace kconnect::reading
