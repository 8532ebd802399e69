#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "graph/link_graph.hpp"
#include "model/requirement.hpp"

namespace kconnect {

/// A value this close to an integer counts as one.
inline constexpr double integrality = 1e-6;

[[nodiscard]] inline bool is_fractional(double x) { return x > integrality && x < 1 - integrality; }

/// A solution of the LP: the links with x > 0, fixed ones included.
struct Support {
  Support(int sites, Requirement need, std::vector<Edge> edges, std::vector<double> values)
      : requirement(std::move(need)), graph(sites, std::move(edges)), x(std::move(values)), degree(sites, 0) {
    for (int edge = 0; edge < graph.edge_count(); ++edge) {
      degree[graph.edge(edge).u] += x[edge];
      degree[graph.edge(edge).v] += x[edge];
    }
  }

  [[nodiscard]] int size() const { return graph.size(); }
  [[nodiscard]] double surplus(int site) const { return degree[site] - requirement.degree(site); }
  [[nodiscard]] bool integral() const { return std::none_of(x.begin(), x.end(), is_fractional); }
  [[nodiscard]] bool has_fractional_link(int site) const {
    const auto arcs = graph.at(site);
    return std::any_of(arcs.begin(), arcs.end(), [&](const auto& arc) { return is_fractional(x[arc.edge]); });
  }

  Requirement requirement;
  LinkGraph graph;
  std::vector<double> x;
  std::vector<double> degree;  ///< x(δ(v))
};

}  // namespace kconnect
