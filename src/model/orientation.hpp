// The oriented model, for needs up to 2. A design from which no link can be dropped is, in each group, a part without
// bridges that holds the sites of need 2, and trees that hang from it. Direct the trees away from the root, and each
// block of that part along an st-numbering, with one arc back to its start. Then the root reaches every served site,
// each site of need 2 reaches the root, and no site that can fail, other than the root, lies on both ways (Robbins;
// Chimani, Kandyba, Ljubić and Mutzel). Rows on these arcs are far stronger than cuts on links.
//
// The arcs are the links of another instance, so that the search needs to know nothing of direction. Of n sites, site v
// becomes the tail v and the head n + v; link i becomes arc 2i, from its first end to its second, and arc 2i + 1 back.
// A fixed link is a free choice here.
#pragma once

#include <vector>

#include "model/instance.hpp"

namespace kconnect {

/// It has Needs of at most 2, and no more pairs than can be listed.
bool can_be_oriented(const Instance& instance);
/// Whether the search should orient this instance. Where all served sites need 2, half of each link in each direction
/// would meet the rows on arcs, and nothing is gained.
bool worth_orienting(const Instance& instance);

class Orientation {
 public:
  explicit Orientation(const Instance& instance);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const Requirement& requirement() const { return requirement_; }
  /// An arc along each of these candidates, and along each fixed link.
  [[nodiscard]] std::vector<Edge> arcs_along(Design design) const;
  /// The candidates under these arcs.
  [[nodiscard]] Design lift(const Design& arcs) const;

 private:
  Problem problem_;
  Requirement requirement_;
  std::vector<Edge> links_;  // The fixed ones first.
  EdgeId fixed_count_;
};

/// In an oriented instance of `sites` sites.
[[nodiscard]] inline int head_of(const Edge& arc, int sites) { return arc.v - sites; }
[[nodiscard]] inline Edge reverse_of(const Edge& arc, int sites) {
  return {head_of(arc, sites), arc.u + sites, arc.cost, arc.id ^ 1};
}

}  // namespace kconnect
