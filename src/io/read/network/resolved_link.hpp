#pragma once

#include <optional>
#include <vector>

#include "io/read/network/network.hpp"

namespace kconnect::reading {

/// A listed link whose ends have been found.
struct ResolvedLink {
  Link link;
  std::optional<double> own_cost;
  const Network* from = nullptr;
  int line = 0;
  int circuits = 1;
  std::vector<Point> route = {};
  double own_length = unknown_length;  ///< As ListedLink::length.
  bool by_place = false;               ///< It names no ends, and was found by where it is drawn.
};

}  // namespace kconnect::reading
