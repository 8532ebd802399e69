#include "search/formulation.hpp"

#include <algorithm>
#include <utility>

#include "graph/survival.hpp"
#include "heuristics/construction.hpp"
#include "kconnect/error.hpp"
#include "model/repeats.hpp"
#include "presolve/presolve.hpp"
#include "routing/path_search.hpp"
#include "search/incumbent.hpp"

namespace kconnect {
namespace {

Design tidied(const Instance& instance, Design design) {
  if (!instance.requirement().needs) return without_needless_free_links(instance, std::move(design));
  return PathSearch(instance, design, 0).without_needless_free_links(design);
}

}  // namespace

Formulation::Formulation(const Problem& problem, int k, Failures failures)
    : k_(k), general_(!is_plain(problem, k, failures)), given_(given_instance(problem, k, failures)) {}

void Formulation::derive(bool with_presolve, const Deadline& deadline) {
  searched_ = &given_;
  presolved_.reset();
  orientation_.reset();
  if (general_) {
    normal_form_.emplace(given_, k_);
    searched_ = &normal_.emplace(given_.restated(normal_form_->problem(), normal_form_->requirement()));
  }
  if (with_presolve) presolved_ = presolve(*searched_, deadline);
  if (presolved_) {
    const Requirement requirement = presolved_->requirement.value_or(searched_->requirement());
    searched_ = &shrunk_.emplace(searched_->restated(presolved_->problem, requirement, cost_of(presolved_->settled)));
  }
  if (worth_orienting(*searched_)) {
    orientation_.emplace(*searched_);
    searched_ = &oriented_.emplace(searched_->restated(orientation_->problem(), orientation_->requirement()));
  }
}

std::optional<int> Formulation::sites_presolved() const {
  if (!presolved_) return std::nullopt;
  return (normal_ ? *normal_ : given_).size() - shrunk_.value().size();
}

std::optional<std::vector<Edge>> Formulation::hint() const {
  if (!presolved_ || !presolved_->hint) return std::nullopt;
  Design links;
  for (const EdgeId id : *presolved_->hint) {
    if (const auto link = shrunk_.value().candidate(id)) links.push_back(*link);
  }
  return orientation_ ? orientation_->arcs_along(links) : links;
}

Design Formulation::lift(Design chosen) const {
  const Instance& whole = normal_ ? *normal_ : given_;
  if (searched_ == &whole) chosen = tidied(whole, std::move(chosen));
  require_design(*searched_, chosen);
  Design bought = std::move(chosen);
  bought.insert(bought.end(), searched_->forced().begin(), searched_->forced().end());
  if (orientation_) bought = orientation_->lift(bought);
  if (presolved_) bought = presolved_->lift(bought);
  if (searched_ != &whole) {
    // Two links of a presolved problem may stand for paths that overlap.
    std::ranges::sort(bought, {}, &Edge::id);
    drop_repeats(bought, &Edge::id);
    bought = tidied(whole, std::move(bought));
    require_design(whole, bought);
  }
  if (normal_form_) {
    bought = normal_form_->lift(bought);
    if (find_breach(given_.problem(), links_of(given_, bought), k_, given_.requirement().failures)) {
      throw InternalError("a design failed the test of the requirement");
    }
  }
  std::ranges::sort(bought, {}, &Edge::id);
  return bought;
}

std::vector<Link> links_of(const Instance& instance, const Design& bought) {
  std::vector<Link> links = instance.always();
  for (const Edge& link : bought) {
    const bool listed = link.id < std::ssize(instance.problem().links);
    links.push_back(listed ? instance.problem().links[link.id] : Link{link.u, link.v, link.cost, false});
  }
  return links;
}

}  // namespace kconnect
