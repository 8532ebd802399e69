#pragma once

#include <random>

#include "model/instance.hpp"
#include "separation/round.hpp"
#include "support/small_graphs.hpp"

namespace kconnect::testing {

/// What a separator needs around it.
struct Bench {
  explicit Bench(const Instance& instance) : core(instance.size(), instance.listed()), evaluator(instance.size()) {}
  Round round(const Support& support) { return {support, core, never, evaluator, random, 200}; }

  LinkGraph core;
  Evaluator evaluator;
  Deadline never;
  std::mt19937_64 random;  // NOLINT(cert-msc*)
};

/// By enumeration: the least value of a cut, with 1 for each failed site; at most k.
inline double weakest_cut(const Support& support) {
  const Mask all = (1U << support.size()) - 1;
  double least = support.requirement.k;
  for (Mask failed = 0; failed < all; ++failed) {
    if (std::popcount(failed) > support.requirement.most_failed_sites()) continue;
    const Mask up = all & ~failed;
    for (Mask side = (up - 1) & up; side != 0; side = (side - 1) & up) {
      double value = std::popcount(failed);
      for (int edge = 0; edge < support.graph.edge_count(); ++edge) {
        const Edge& link = support.graph.edge(edge);
        const Mask ends = 1U << link.u | 1U << link.v;
        value += (ends & side) != 0 && (ends & up & ~side) != 0 ? support.x[edge] : 0;
      }
      least = std::min(least, value);
    }
  }
  return least;
}

}  // namespace kconnect::testing
