// Turning any set of links into a design, and dropping what a design does not need.
//
// A graph is k-connected if and only if, in some order of the sites, k disjoint paths join each pair of the first k
// (against link failures, there is no such condition), and lead from each later site to the sites before it (Even,
// 1975). Adding links spoils no test that has passed, so each cut is mended as it is met. In a random order the i-th
// site finds earlier ones among the nearest n/i, whatever the graph's shape: about n log n steps for each path.
// The last site is tested first, so that the many small cuts are gone before the searches grow long.
#pragma once

#include <functional>
#include <vector>

#include "heuristics/network.hpp"
#include "heuristics/paths.hpp"
#include "heuristics/random.hpp"
#include "model/deadline.hpp"

namespace kconnect {

/// Buys those of `links`, in their order, of which both ends are short of k links. Then each site that is still short
/// takes its cheapest options.
void fill_degrees(Network& network, const std::vector<int>& links);

/// Calls `mend` for cut after cut, each left in `paths`, until none is left; false if `mend` or the deadline stops it.
/// `mend` must strengthen its cut, and may bring no other below k or weaken one that is.
bool mend_cuts(Network& network, Paths& paths, Random& random, const Deadline& deadline,
               const std::function<bool()>& mend);

/// Buys the lightest options that mend the cut in `paths`. False if there are none, with a cut left that shows it.
bool buy_way_across(Network& network, Paths& paths, const std::function<double(int)>& weight);

/// Sells the links that the design can do without, the dearest first. `effort` gives, for a link's cost, the number of
/// sites that may be looked at to show that. Once the work has outgrown the network's size, only short searches follow.
void sell_needless(Network& network, Paths& paths, const std::function<int(double)>& effort, const Deadline& deadline);

/// The candidates by ascending reduced cost.
std::vector<int> by_reduced_cost(const Network& network);

}  // namespace kconnect
