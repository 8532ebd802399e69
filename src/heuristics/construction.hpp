// The first design. Links between near sites are bought greedily, by reduced cost, until each site has k; then each
// cut that is left is mended by the cheapest way across it (repair.hpp), or by a link from among all candidates if no
// near one crosses. A cut that no candidate crosses proves that there is no design. Last, needless links are sold.
// k = 1 (spanning_tree.hpp) and unit costs (equal_costs.hpp) have methods of their own.
#pragma once

#include <optional>

#include "graph/neighbours.hpp"
#include "kconnect/result.hpp"
#include "model/deadline.hpp"
#include "model/instance.hpp"

namespace kconnect {

/// Neither is set if the deadline passed first.
struct Construction {
  std::optional<Design> design;
  std::optional<Witness> bottleneck;  ///< Fewer than k failures that split even all the candidates together.
};

/// Decides exactly whether a design exists, and builds a fair one quickly. For k = 1 it is a minimum spanning tree,
/// and so optimal. Needs at least two sites, and more than k against node failures.
Construction construct(const Instance& instance, const Neighbours& neighbours, const Deadline& deadline);

/// Drops the links of cost 0 that the design does not need.
Design without_needless_free_links(const Instance& instance, Design design);

}  // namespace kconnect
