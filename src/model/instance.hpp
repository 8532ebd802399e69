// A problem in normal form. Loops are gone. Built and negative links are fixed, so every choice that is left costs
// at least 0. Against node failures parallel links count once, so only the best of them stays; a problem with
// Needs has been through that already.
#pragma once

#include <cstdint>
#include <optional>
#include <unordered_set>
#include <vector>

#include "kconnect/problem.hpp"
#include "model/edge.hpp"
#include "model/requirement.hpp"

namespace kconnect {

/// Throws InputError for an index out of range, a cost or coordinate that is not finite, or a matrix of the wrong size.
void validate(const Problem& problem);

class Instance {
 public:
  /// Keeps a reference to `problem`. Throws InputError if it is not valid, or k < 1.
  Instance(const Problem& problem, Requirement requirement);

  /// Only `candidates` may be bought, and `kept` is fixed too, free of charge.
  [[nodiscard]] Instance restricted(const std::vector<Edge>& kept, std::vector<Edge> candidates) const;

  /// This instance in another form, such as what a presolve has left after buying links that cost `settled`. Keeps a
  /// reference to `rest`, and this one's always() and offset().
  [[nodiscard]] Instance restated(const Problem& rest, Requirement requirement, double settled = 0) const;
  [[nodiscard]] double settled() const { return settled_; }

  /// Fixes candidates that every design buys, so that costs and bounds are those of the part that is a choice.
  void force(Design links);
  /// Those links, at their own costs.
  [[nodiscard]] const Design& forced() const { return forced_; }

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const Requirement& requirement() const { return requirement_; }
  [[nodiscard]] int size() const { return static_cast<int>(problem_->sites.size()); }

  /// The links in every design, each at cost 0.
  [[nodiscard]] const std::vector<Edge>& fixed() const { return fixed_; }
  /// The listed candidates, by ascending id.
  [[nodiscard]] const std::vector<Edge>& listed() const { return listed_; }
  [[nodiscard]] std::vector<Edge> fixed_and_listed() const;
  /// Whether unlisted pairs are candidates too.
  [[nodiscard]] bool has_pairs() const { return has_pairs_; }
  /// The unlisted candidate between u and v, if there is one.
  [[nodiscard]] std::optional<Edge> pair(int u, int v) const;
  /// The candidate with this id, listed or not, if there is one.
  [[nodiscard]] std::optional<Edge> candidate(EdgeId id) const;

  /// Visits every candidate: n² steps if has_pairs().
  template <class Visit>
  void for_each_candidate(Visit visit) const {
    for (const Edge& edge : listed_) visit(edge);
    for (int u = 0; has_pairs_ && u < size(); ++u) {
      for (int v = u + 1; v < size(); ++v) {
        if (const auto edge = pair(u, v)) visit(*edge);
      }
    }
  }

  /// Every built or negative link, parallel ones too, as a result lists it.
  [[nodiscard]] const std::vector<Link>& always() const { return always_; }
  /// The sum of the negative costs: a design's true cost is cost_of(design) + cost_of(forced()) + settled() +
  /// offset().
  [[nodiscard]] double offset() const { return offset_; }
  /// Whether every candidate, negative ones too, costs an integer.
  [[nodiscard]] bool integer_costs() const { return integer_costs_; }

 private:
  [[nodiscard]] EdgeId pair_id(int u, int v) const;
  void add_listed_links();
  void scan_matrix();

  const Problem* problem_;
  Requirement requirement_;
  bool has_pairs_;
  std::vector<Edge> fixed_;
  std::vector<Edge> listed_;
  Design forced_;
  std::vector<Link> always_;
  std::unordered_set<EdgeId> listed_pairs_;  ///< Only where there are unlisted ones.
  double offset_ = 0;
  double settled_ = 0;
  bool integer_costs_ = true;
};

/// The user's problem, with its greatest need as k. `k` is the need of a site that states none. Throws InputError.
Instance given_instance(const Problem& problem, int k, Failures failures);

}  // namespace kconnect
