// The separators. Each offers the rows that it finds to the round; its own file gives the method.
#pragma once

#include <vector>

#include "separation/round.hpp"

namespace kconnect {

/// Exact: finds a violated cut if there is one.
void separate_cuts(Round& round);
/// Exact: finds a violated cut or node cut if there is one.
void separate_node_cuts(Round& round);
/// The cuts, node cuts and partitions along a spanning forest of the solution.
void separate_along_forest(Round& round);
/// The cuts and node cuts round the clusters that single linkage finds in the solution.
void separate_clusters(Round& round);
/// Fills round.sweeps, and offers the nearly tight cuts and node cuts along them.
void sweep(Round& round);
/// For odd k; needs the sweeps.
void separate_sp_partitions(Round& round);
/// Needs the blocks.
void separate_f_partitions(Round& round);
/// For node failures; needs the blocks.
void separate_partitions(Round& round);
/// Combines the round's tight rows.
void separate_parity(Round& round);

// With Needs.

/// Exact, for the cuts and node cuts on links. On arcs, exact for the node cuts once no directed cut is violated.
void separate_need_cuts(Round& round);
/// Exact, for the directed cuts.
void separate_arc_cuts(Round& round);
void separate_lean_rows(Round& round);

/// The sets Z of the tightest node cuts, at most `count`, those with the most links first.
std::vector<std::vector<int>> tight_failed_sets(const Round& round, int least_size, int count);

}  // namespace kconnect
