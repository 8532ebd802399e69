// Pricing for forest_ascent.hpp, in floating point. A pair is paid the multipliers on the forest's path between its
// ends. The sites of a range of places lie near each other, so a box round them rules out most ranges at once.
#pragma once

#include <vector>

#include "graph/heaviest_forest.hpp"
#include "model/deadline.hpp"
#include "model/instance.hpp"

namespace kconnect {

/// For each site, of its unlisted pairs with later places, the one that is paid the most beyond its cost, if any is.
/// The metric must need coordinates.
std::vector<Edge> overpaid_pairs(const Instance& instance, const HeaviestForest& forest,
                                 const std::vector<double>& raised, const Deadline& deadline);

}  // namespace kconnect
