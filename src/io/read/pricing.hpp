#pragma once

#include <string>
#include <vector>

#include "io/read/network/resolved_link.hpp"

namespace kconnect::reading {

/// Gives each link its cost, and a problem that has its sites and metric its unit. A link without a cost of its own
/// costs what the metric says. Removes candidates that are too long, or that end at a site without coordinates and have
/// no cost. Returns in words what the candidates' costs are.
std::string price_links(Problem& problem, std::vector<ResolvedLink>& links, const Network& main,
                        const std::string& metric_in_words, Context& context);

}  // namespace kconnect::reading
