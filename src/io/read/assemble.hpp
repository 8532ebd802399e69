#pragma once

#include <optional>
#include <vector>

#include "io/read/network.hpp"

namespace kconnect::reading {

struct Files {
  Network main;
  std::vector<Network> existing = {};
  std::optional<Network> candidates = {};
  std::optional<Network> serve = {};
  std::optional<Network> needs = {};  ///< Sites by name, whose needs replace any others.

  /// But for `needs`, which has nothing else.
  std::vector<Network*> all();
};

/// Applies the problem options to what the files say.
Input assemble(Files files, Context& context);

}  // namespace kconnect::reading
