#pragma once

#include <vector>

#include "io/read/network/resolved_link.hpp"
#include "io/read/network/site_index.hpp"

namespace kconnect::reading {

/// For each site of `points`, the site that it goes to: the nearest one, or with --snap a new one of its name on the
/// nearest link, which is split. -1 where it has no position, or the network has none. Warns of points that lie far
/// away, and throws InputError for one that cannot belong to this network.
std::vector<int> attach_points(const Network& points, SiteIndex& index, std::vector<ResolvedLink>& links,
                               const Network& main, Context& context);

}  // namespace kconnect::reading
