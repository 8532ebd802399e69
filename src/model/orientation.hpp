// The oriented model, for needs up to 2. A design from which no link can be dropped is, in each group, a core without
// bridges that holds the sites of need 2, and trees that hang from it. So a link is used in one of three lanes: as a
// ring link z of the core, or as one of two arcs y of a tree, which lead away from the root. The ring links alone meet
// the cuts between sites of need 2, and any set with a served site and no root is entered by an arc or crossed by two
// ring links. That is far stronger than cuts on links. It also implies the rows that come of directing the core too
// (Robbins; Chimani, Kandyba, Ljubić and Mutzel), and spares the search a choice between the two ways round each ring.
//
// The lanes are the links of another instance, so that the search needs to know nothing of them. Of n sites, site v
// becomes the tail v, the head n + v and the ring site 2n + v. Link i becomes, in this order, the arc from its first
// end, the arc back and the ring link. If no site needs 2, there are no ring sites or ring links. A fixed link is a
// free choice here.
#pragma once

#include <vector>

#include "model/instance.hpp"

namespace kconnect {

/// It has Needs of at most 2, and no more pairs than can be listed.
bool can_be_oriented(const Instance& instance);
/// Whether the search should orient this instance. Where all served sites need 2 there are no trees, and nothing is
/// gained.
bool worth_orienting(const Instance& instance);

/// The numbering of an oriented instance.
class Lanes {
 public:
  explicit Lanes(const Requirement& requirement) : sites_(requirement.needs->size()), rings_(requirement.k > 1) {}

  [[nodiscard]] bool has_rings() const { return rings_; }
  /// Of one link; also the number of sites that one site becomes.
  [[nodiscard]] int count() const { return rings_ ? 3 : 2; }
  /// In a row, an arc weighs as much as so many ring links.
  [[nodiscard]] int arc_weight() const { return rings_ ? 2 : 1; }

  [[nodiscard]] int head(int site) const { return sites_ + site; }
  [[nodiscard]] int ring_site(int site) const { return 2 * sites_ + site; }
  [[nodiscard]] bool is_ring(const Edge& lane) const { return lane.u >= 2 * sites_; }

  /// With the id of its first lane, as the functions below take it.
  [[nodiscard]] Edge link_under(const Edge& lane) const {
    const int u = lane.u % sites_;
    const int v = lane.v % sites_;
    return {u < v ? u : v, u < v ? v : u, lane.cost, lane.id - lane.id % count()};
  }
  [[nodiscard]] Edge arc(const Edge& link, int tail) const {
    return {tail, head(link.other(tail)), link.cost, link.id + (tail == link.u ? 0 : 1)};
  }
  [[nodiscard]] Edge ring(const Edge& link) const {
    return {ring_site(link.u), ring_site(link.v), link.cost, link.id + 2};
  }
  [[nodiscard]] std::vector<Edge> all(const Edge& link) const;

 private:
  int sites_;
  bool rings_;
};

class Orientation {
 public:
  explicit Orientation(const Instance& instance);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const Requirement& requirement() const { return requirement_; }
  /// An arc along each of these candidates, and along each fixed link.
  [[nodiscard]] std::vector<Edge> arcs_along(Design design) const;
  /// The candidates under these lanes.
  [[nodiscard]] Design lift(const Design& lanes) const;

 private:
  Problem problem_;
  Requirement requirement_;
  Lanes lanes_;
  std::vector<Edge> links_;  // The fixed ones first.
  EdgeId fixed_count_;
};

}  // namespace kconnect
