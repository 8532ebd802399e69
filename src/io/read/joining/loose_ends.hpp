// Sites and line ends that lie near a line without being on it.
#pragma once

#include <functional>
#include <vector>

#include "io/read/joining/cuts.hpp"

namespace kconnect::reading {

/// For each site that is `loose`, the nearest place on a line within `limit`. Left out are lines that the site reaches
/// within twice that distance anyway, since joining those would make rings that do not exist; and for a site that links
/// name, the lines that name their ends, since that file has said what is joined.
std::vector<Cut> near_lines(const std::vector<ResolvedLink>& links, const std::vector<Site>& sites,
                            const std::function<bool(int site)>& loose, double limit, Surface surface);

}  // namespace kconnect::reading
