#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/read/network.hpp"

namespace kconnect::reading {

struct ResolvedLink {
  Link link;
  std::optional<double> own_cost;
  const Network* from = nullptr;
  int line = 0;
};

/// Fills in the links and the unit of a problem that has its sites and metric. A link without a cost of its own costs
/// what the metric says. Leaves out candidates that are too long, or that end at a site without coordinates and have no
/// cost. Returns in words what the candidates' costs are.
std::string price_links(Problem& problem, const std::vector<ResolvedLink>& links, const Network& main,
                        const std::string& metric_in_words, Context& context);

}  // namespace kconnect::reading
