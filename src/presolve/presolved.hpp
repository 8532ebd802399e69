// What a presolve hands to the search: a smaller problem, and the way back from its designs. The way back keeps the
// cost, and leads from every design to a design and from every optimum to an optimum. So a bound for the smaller
// problem, with the cost of the settled links added, is a bound for the original.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "kconnect/problem.hpp"
#include "model/edge.hpp"
#include "model/requirement.hpp"

namespace kconnect {

struct Presolved {
  Problem problem;  ///< Its links are all listed, and none is negative.
  Design settled;   ///< Candidates of the original that are bought whatever the search finds.
  /// Link i of `problem` stands for the original's candidates origins[first_origin[i]] up to first_origin[i + 1].
  std::vector<Edge> origins;
  std::vector<int> first_origin = {0};
  std::optional<Requirement> requirement = {};   ///< Unless it is the original's.
  std::optional<std::vector<EdgeId>> hint = {};  ///< Links of `problem` that hold a good design.

  /// Adds a link to the problem. A built one stands for nothing.
  void add_link(const Link& link, std::span<const Edge> stands_for) {
    problem.links.push_back(link);
    origins.insert(origins.end(), stands_for.begin(), stands_for.end());
    first_origin.push_back(static_cast<int>(origins.size()));
  }

  /// The original's design for a design of `problem`.
  [[nodiscard]] Design lift(const Design& design) const {
    Design lifted = settled;
    for (const Edge& link : design) {
      lifted.insert(lifted.end(), origins.begin() + first_origin[link.id], origins.begin() + first_origin[link.id + 1]);
    }
    return lifted;
  }
};

}  // namespace kconnect
