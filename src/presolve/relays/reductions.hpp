// The reductions for a group with relays or unequal needs. Each keeps an optimum, of a group that has a design.
#pragma once

#include "model/deadline.hpp"
#include "presolve/relays/residue.hpp"

namespace kconnect::relays {

// For any needs: shape_reductions.cpp.

/// Drops a dead end that serves nobody, and buys and contracts one that does.
void peel_dead_ends(Residue& residue);
/// A chain of relays with two links each becomes one link.
void join_chains(Residue& residue);
/// Buys the links of a site that has no more than it needs.
void buy_bare_sites(Residue& residue);
/// Contracts what links of cost 0 join as well as any site needs: for trees, and for rings where no site can fail.
void contract_free_links(Residue& residue);

// For trees with no link of cost 0: distance_reductions.cpp. They are wrong where a need is 2.

/// Drops a link for which a way round has no stretch between served sites that is longer.
void drop_long_links(Residue& residue);
/// Drops a link for which a plain path is no longer.
void drop_detours(Residue& residue, const Deadline& deadline);
/// Replaces a relay at which no cheapest tree branches by links between its neighbours.
void bypass_relays(Residue& residue, const Deadline& deadline);
/// Contracts the shortest link out of a served site, or out of its region, if the next is longer than a whole path to
/// another served site.
void contract_short_links(Residue& residue);

}  // namespace kconnect::relays
