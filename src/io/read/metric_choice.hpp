#pragma once

#include <string>
#include <vector>

#include "io/read/network/resolved_link.hpp"

namespace kconnect::reading {

/// Takes coordinates of no stated kind for degrees, if most links cost their great-circle length in kilometres.
void recognise_degrees(Network& main, const std::vector<Site>& sites, const std::vector<ResolvedLink>& links);

/// Sets the metric, matrix and `geographic` of a problem that has its sites, from the main file and the options.
/// Returns the metric in words.
std::string choose_metric(Problem& problem, Network& main, Context& context);

/// To be called if the metric prices some candidate: warns if plain x and y look like degrees.
void warn_of_likely_degrees(const Problem& problem, const Network& main, Context& context);

}  // namespace kconnect::reading
