// The exact answer for k = 1, by Borůvka's method: each component takes the cheapest link that leaves it, in at most
// log n rounds. Ties may close a cycle, but only one of equal links, of which any may go.
//
// Most sites settle their cheapest way out with a short search of the k-d tree. Those deep in a remote cluster would
// wade through the whole cluster, so they search trees that hold other components only: halving the set of such
// components again and again needs a logarithmic number of trees over each site.
#pragma once

#include "graph/neighbours.hpp"
#include "heuristics/construction.hpp"

namespace kconnect {

Construction minimum_spanning_tree(const Instance& instance, const Neighbours& neighbours, const Deadline& deadline);

/// The design without those of its links of cost 0 that close a cycle.
Design without_free_cycles(const Instance& instance, const Design& design);

}  // namespace kconnect
