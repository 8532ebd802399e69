#pragma once

#include <optional>
#include <vector>

#include "io/read/network/network.hpp"

namespace kconnect::reading {

/// All that one problem is read from.
struct Files {
  Network main;
  std::vector<Network> existing = {};
  std::optional<Network> candidates = {};
  std::optional<Network> serve = {};
  std::optional<Network> needs = {};  ///< Sites by name, whose needs replace any others.

  /// But for `needs`, which has nothing else.
  std::vector<Network*> all() {
    std::vector<Network*> networks = {&main};
    for (Network& built : existing) networks.push_back(&built);
    if (candidates) networks.push_back(&*candidates);
    if (serve) networks.push_back(&*serve);
    return networks;
  }
};

}  // namespace kconnect::reading
