#pragma once

#include <cstdint>
#include <vector>

namespace kconnect {

/// A listed link's index in Problem::links. With m listed links and n sites, the unlisted pair u < v is m + u·n + v.
using EdgeId = std::int64_t;

/// A link as the solver sees it, with u < v.
struct Edge {
  int u = 0;
  int v = 0;
  double cost = 0;
  EdgeId id = 0;

  [[nodiscard]] int other(int end) const { return u + v - end; }
};

/// The links that a design buys beyond Instance::fixed().
using Design = std::vector<Edge>;

inline double cost_of(const Design& design) {
  long double sum = 0;
  for (const Edge& edge : design) sum += edge.cost;
  return static_cast<double>(sum);
}

}  // namespace kconnect
