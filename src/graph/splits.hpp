// What each single failure of a site or a link splits off a network, from one depth-first search. The sites are listed
// in the order of that search, so each piece that is split off is a range of the list.
#pragma once

#include <vector>

#include "graph/mixed_paths.hpp"

namespace kconnect::menger {

struct Splits {
  struct Range {
    int first;
    int end;
  };
  struct Split {
    Failure failure;
    Range component;
    std::vector<Range> pieces;  ///< The rest of the component is one more piece, unless it is the failed site alone.
  };

  std::vector<int> order;
  std::vector<Range> components;
  std::vector<Split> splits;  ///< Each comes after those that lie inside its pieces.
};

/// The search starts at site `first`. Parallel links fail separately.
Splits find_splits(const std::vector<Link>& links, const std::vector<char>& can_fail, int first);

}  // namespace kconnect::menger
