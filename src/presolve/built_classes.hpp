// Sites that the fixed links make interchangeable as ends of a candidate.
#pragma once

#include <vector>

#include "presolve/kernel.hpp"

namespace kconnect {

struct SiteClasses {
  std::vector<int> of_site;
  int count = 0;
};

/// Against link failures: k disjoint paths of fixed links join the sites of a class. The classes are the largest such
/// for k = 2, and otherwise as large as a near-linear effort can show.
SiteClasses edge_connected_classes(const Kernel& kernel);

/// Against node failures at k = 2, if the fixed links join all sites: those of a block that lie in no other block are
/// a class. Otherwise each site is alone.
SiteClasses block_interiors(const Kernel& kernel);

}  // namespace kconnect
