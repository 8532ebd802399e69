// A link that every design must buy is no choice. Left in the search, a dear one would swamp the tolerance and the LP's
// precision for all the others, so the search goes without them. Checkpoints and certificates have them back.
#pragma once

#include <vector>

#include "graph/neighbours.hpp"
#include "search/subproblem.hpp"

namespace kconnect {

struct ForcedLinks {
  Design links;
  /// For each link, a cut that all the candidates together meet with nothing to spare.
  std::vector<Row> cuts;
};

/// Those of the design's links that are forced, the dearest first, as far as a near-linear effort can tell.
/// None where sums are exact.
ForcedLinks find_forced_links(const Instance& instance, const Neighbours& neighbours, const Design& design,
                              const Deadline& deadline);

/// With Needs such links stay in the search, where one may have several lanes. This is the cost of those among the
/// design's few dearest links, if these dwarf the rest of it.
double cost_of_dwarfing_forced_links(const Instance& instance, Design design);

/// The visit with which a proof starts: it shows that no design up to this cost goes without the links.
std::shared_ptr<const Visit> prove_forced(const ForcedLinks& forced, int sites, double cost);

Design without_links(Design design, const Design& links);

}  // namespace kconnect
