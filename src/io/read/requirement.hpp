#pragma once

#include "io/read/network/files.hpp"
#include "io/read/network/resolved_link.hpp"
#include "io/read/network/site_index.hpp"

namespace kconnect::reading {

/// Gives the index's sites what --serve, --supply and --reliable say of them. The columns have had their say already.
void apply_requirement(Files& files, SiteIndex& index, std::vector<ResolvedLink>& links, Context& context);

/// For the summary: " (30 served, 1 supply)"; empty if all sites are alike.
std::string requirement_in_words(const Problem& problem);

}  // namespace kconnect::reading
