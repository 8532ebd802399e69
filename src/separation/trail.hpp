// Of the many parity rows that cut a solution off equally, most can be dodged by moving to a tied solution next door.
// Those that the recent solutions violate too cannot. So parity rows are sought for a blend of the solution with a
// fading average of those before it, and kept if the solution itself violates them.
#pragma once

#include <optional>

#include "graph/support.hpp"

namespace kconnect {

class Trail {
 public:
  /// Takes in the next solution, and gives the blend. It lasts until the next call.
  const Support& follow(const Support& support);

 private:
  std::optional<Support> average_;
  std::optional<Support> blend_;
};

}  // namespace kconnect
