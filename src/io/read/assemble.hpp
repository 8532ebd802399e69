#pragma once

#include "io/read/network/files.hpp"

namespace kconnect::reading {

/// Applies the problem options to what the files say.
Input assemble(Files files, Context& context);

}  // namespace kconnect::reading
