#pragma once

#include <vector>

#include "io/read/network/resolved_link.hpp"
#include "io/read/network/site_index.hpp"

namespace kconnect::reading {

/// Turns each route to run from its link's source, and splits the lines of all files where --join and --snap make them
/// meet. Without those options, warns of the places where they would.
void join_lines(SiteIndex& index, std::vector<ResolvedLink>& links, const Network& main, Context& context);

}  // namespace kconnect::reading
