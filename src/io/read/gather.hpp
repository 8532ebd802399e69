// Which links the problem has: those of all its files, built or not as the options say.
#pragma once

#include <vector>

#include "io/read/network/files.hpp"
#include "io/read/network/resolved_link.hpp"
#include "io/read/network/site_index.hpp"

namespace kconnect::reading {

/// Takes the routes from the files' links. Those that end at a site that --where left out are left out too.
std::vector<ResolvedLink> gather_links(Files& files, SiteIndex& index, Context& context);

/// Warns once for each file that has any.
void drop_loops(std::vector<ResolvedLink>& links, const SiteIndex& index, Context& context);

}  // namespace kconnect::reading
