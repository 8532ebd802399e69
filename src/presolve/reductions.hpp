// Reductions for one k at all sites. Each keeps the optimum, keeps a problem without a design so, and leaves the kernel
// as it is where it does not apply. Against node failures each leaves more than k sites if it found that many.
#pragma once

#include <array>
#include <string_view>

#include "presolve/kernel.hpp"

namespace kconnect {

/// Of the links between two sites, keeps the best one against node failures, and the best k against link failures.
void merge_parallel_links(Kernel& kernel);

/// Settles the candidates of a site that has no more than k links in all.
void settle_forced_links(Kernel& kernel);

/// For k = 2: replaces a path of fixed links, whose inner sites have no other link or candidate, by one link.
void suppress_chains(Kernel& kernel);

/// Against node failures at k = 2: replaces each block of the fixed links by a cycle through the sites that matter.
void shrink_fixed_blocks(Kernel& kernel);

/// Against link failures: merges sites that k disjoint paths of fixed links join.
void contract_fixed_classes(Kernel& kernel);

/// For k = 2: drops a candidate if another, no dearer, closes a cycle of fixed links through both its ends.
void drop_dominated_links(Kernel& kernel);

struct Reduction {
  std::string_view name;
  void (*apply)(Kernel&);
};

/// In the order of their use. All but the last change the shape alone, so that Kernel::carry can follow them.
inline constexpr std::array<Reduction, 6> plain_reductions = {{
    {"blocks", shrink_fixed_blocks},
    {"classes", contract_fixed_classes},
    {"chains", suppress_chains},
    {"parallel", merge_parallel_links},
    {"forced", settle_forced_links},
    {"dominated", drop_dominated_links},
}};

}  // namespace kconnect
