// The planner's designs in the terms of an instance with Needs, oriented or not.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "graph/neighbours.hpp"
#include "graph/support.hpp"
#include "routing/planner.hpp"

namespace kconnect {

/// The fixed links and these, each once and by ascending id. A lane gives its link, with the id of its first lane.
LinkGraph graph_under(const Instance& instance, std::vector<Edge> links);

/// Where candidates are few, all of them; else the nearest.
std::vector<Edge> likely_links(const Instance& instance, const Neighbours& neighbours);

class PathSearch {
 public:
  /// Designs are made of `links`. Keeps a reference to the instance.
  PathSearch(const Instance& instance, std::vector<Edge> links, std::uint64_t seed);

  /// A new design, which follows the LP's solution if there is one. Nothing if the links hold none, or time runs out.
  std::optional<Design> build(const Support* guide, std::int64_t kicks, const Deadline& deadline);
  /// The design must be among the links.
  Design improve(const Design& design, std::int64_t kicks, const Deadline& deadline);
  /// The same, without the candidates of cost 0 that it does not need.
  Design without_needless_free_links(const Design& design);

  [[nodiscard]] std::int64_t work() const { return planner_.work() + 20 * std::int64_t{graph_.edge_count()}; }

 private:
  [[nodiscard]] int index_of(const Edge& link) const;
  [[nodiscard]] std::vector<int> indices_of(const Design& design) const;
  [[nodiscard]] Design design() const;

  const Instance& instance_;
  LinkGraph graph_;
  Planner planner_;
  Random random_;
};

/// A first design for an instance that has one, among the links of the hint if there is one. Nothing if the deadline
/// passes first.
std::optional<Design> route_first_design(const Instance& instance, const Neighbours& neighbours,
                                         const std::optional<std::vector<Edge>>& hint, const Deadline& deadline);

}  // namespace kconnect
