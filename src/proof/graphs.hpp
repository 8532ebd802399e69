// The verifier's own graph algorithms: a fault in the solver's cannot hide itself here.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "model/instance.hpp"

namespace kconnect::proof {

/// Whether these links meet the requirement. Against node failures without Needs, none may be parallel.
bool survives(int sites, const std::vector<Edge>& links, const Requirement& requirement);

/// A cheapest tree of fixed and candidate links that spans the sites, if there is one.
std::optional<std::vector<Edge>> cheapest_tree(const Instance& instance);

/// The neighbours of each vertex.
using Graph = std::vector<std::vector<int>>;

Graph graph_of(std::size_t vertices, const std::vector<std::array<int, 2>>& edges);

/// The hop distance of each vertex from the nearer of a and b; -1 where there is no path.
std::vector<int> hops(const Graph& graph, int a, int b);

/// Whether a graph without loops has no K4 minor.
bool is_series_parallel(const Graph& graph);

}  // namespace kconnect::proof
