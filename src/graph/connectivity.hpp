// The connectivity test that every design must pass. It shares no code with the separators.
//
// A depth-first search finds the cuts of size 0 and 1 (Hopcroft and Tarjan). Larger ones come from Even's test: put
// the sites in any order, and ask for k disjoint paths from each site to the sites before it; for node failures, also
// between every two of the first k. The order is random, so a search from the j-th site meets an earlier one after
// about n/j sites whatever the shape of the network, and all the searches together visit about k·n·log n sites.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "kconnect/problem.hpp"
#include "kconnect/result.hpp"
#include "model/requirement.hpp"

namespace kconnect {

/// Fewer than k failures that split sites 0 to `sites` - 1 under these links, if there are any: then as few as
/// possible, with `cut_off` all that they leave outside the largest piece. No failure of sites splits a complete graph.
std::optional<Witness> find_weakness(int sites, const std::vector<Link>& links, const Requirement& requirement);

/// The sites whose failure alone splits their component, ascending.
std::vector<int> cut_nodes(int sites, const std::vector<Link>& links);

/// The ends of the links whose failure alone splits their component, in the order of `links`.
std::vector<std::pair<int, int>> bridges(int sites, const std::vector<Link>& links);

}  // namespace kconnect
