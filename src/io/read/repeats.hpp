// Several links between the same two sites: repeated rows, circuits, and a second link beside a built one.
#pragma once

#include <vector>

#include "io/read/network/resolved_link.hpp"

namespace kconnect::reading {

/// Applies --duplicates to priced links. Without the option, notes in the context's doubts what it would change.
void settle_duplicates(std::vector<ResolvedLink>& links, const Problem& problem, Context& context);

/// Hands the links to the problem, each as often as it has circuits, with their routes.
void list_circuits(std::vector<ResolvedLink> links, Problem& problem);

/// Applies --reinforce to a problem that has its links. Returns the number of candidates that it adds.
std::size_t offer_reinforcements(Problem& problem, const Network& main, Context& context);

}  // namespace kconnect::reading
