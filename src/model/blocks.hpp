// The blocks of a network: its bridges, and the largest parts that no one site splits (Hopcroft and Tarjan).
#pragma once

#include <vector>

#include "model/edge.hpp"

namespace kconnect {

struct Block {
  int entry = 0;  ///< The site at which it hangs from the start of the search.
  int start = 0;  ///< Where the search of its component began.
  std::vector<int> others;
  std::vector<int> links;  ///< Indices. Parallel links count separately.
};

/// Each block comes after those that hang from its `others`, and a component's are together. The search begins at
/// `first`, if there is such a site.
std::vector<Block> blocks_of(int sites, const std::vector<Edge>& links, int first = 0);

}  // namespace kconnect
