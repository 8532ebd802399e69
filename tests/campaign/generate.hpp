#pragma once

#include <cstdint>

#include "campaign/case.hpp"

namespace kconnect::campaign {

/// The case of this seed. Its first run is certified.
Case generate(std::uint32_t seed);

}  // namespace kconnect::campaign
