#pragma once

#include "io/read/network/network.hpp"

namespace kconnect::reading {

/// What both SNDlib formats mean, once the links hold their setup costs: these count only if some are not 0, and a
/// link that is listed in each direction is one link. Unless `coordinates_declared`, the values decide what they are.
void interpret_sndlib(Network& network, bool coordinates_declared, Context& context);

}  // namespace kconnect::reading
