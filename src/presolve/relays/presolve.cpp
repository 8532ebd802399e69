#include "presolve/relays/presolve.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "model/orientation.hpp"
#include "presolve/relays/bound_reduction.hpp"
#include "presolve/relays/reductions.hpp"

namespace kconnect::relays {
namespace {

void reduce_shape(Residue& residue) {
  for (int before = -1; std::exchange(before, residue.graph().edge_count()) != residue.graph().edge_count();) {
    if (!residue.needs_a_tree()) buy_bare_sites(residue);
    contract_free_links(residue);
    peel_dead_ends(residue);
    join_chains(residue);
  }
}

void reduce_locally(Residue& residue, const Deadline& deadline) {
  constexpr double worth_another_round = 0.98;
  reduce_shape(residue);
  const auto then = [&](auto reduction) {
    if (!residue.needs_a_tree() || deadline.passed()) return;
    reduction(residue);
    reduce_shape(residue);
  };
  for (bool again = true; again;) {
    const int before = residue.graph().edge_count();
    then(drop_long_links);
    then([&](Residue&) { drop_detours(residue, deadline); });
    then(contract_short_links);
    then([&](Residue&) { bypass_relays(residue, deadline); });
    again = residue.graph().edge_count() < worth_another_round * before;
  }
}

/// Until `patience` roots in a row have gained little.
void reduce_fully(Residue& residue, BoundReduction& bounds, int patience, const Deadline& deadline) {
  constexpr double gain = 0.98;
  reduce_locally(residue, deadline);
  int last_gain_at = residue.graph().edge_count();
  bool extended = false;
  for (int idle = 0; idle < patience && residue.graph().edge_count() > 0 && !deadline.passed();) {
    bounds.apply(extended, deadline);
    // The extended tests cost more, and pay once the simple one has done its part.
    constexpr double quick_gain = 0.8;
    extended = extended || residue.graph().edge_count() > quick_gain * last_gain_at;
    if (residue.graph().edge_count() > gain * last_gain_at) {
      reduce_shape(residue);
      ++idle;
      continue;
    }
    reduce_locally(residue, deadline);
    last_gain_at = residue.graph().edge_count();
    idle = 0;
  }
}

std::vector<int> good_design(Residue& residue, const Deadline& deadline) {
  BoundReduction bounds(residue, {});
  reduce_fully(residue, bounds, 1, deadline);
  return residue.graph().edge_count() == 0 ? residue.settled() : bounds.best();
}

/// One group of the instance, with its sites numbered from 0.
struct Group {
  std::vector<int> need;
  std::vector<char> can_fail;
  std::vector<Edge> links;
  std::vector<std::optional<Edge>> candidates;  ///< For each link; nothing for a fixed one.
};

std::vector<Group> groups_of(const Instance& instance) {
  const Needs& needs = *instance.requirement().needs;
  std::vector<Group> groups(needs.served.size());
  std::vector<int> number;
  for (int site = 0; site < needs.size(); ++site) {
    Group& group = groups[needs.group[site]];
    number.push_back(static_cast<int>(group.need.size()));
    group.need.push_back(needs.need[site]);
    group.can_fail.push_back(needs.can_fail[site]);
  }
  const auto add = [&](const Edge& link, std::optional<Edge> candidate) {
    Group& group = groups[needs.group[link.u]];
    group.links.push_back({number[link.u], number[link.v], link.cost});
    group.candidates.push_back(candidate);
  };
  for (const Edge& link : instance.fixed()) add(link, std::nullopt);
  instance.for_each_candidate([&](const Edge& link) { add(link, link); });
  return groups;
}

/// Gathers the groups' residues into one problem.
class Gathering {
 public:
  Gathering() { presolved_.hint.emplace(); }

  /// `design` holds links of the residue; without one there is no hint.
  void add(const Group& group, const Residue& residue, const std::vector<int>& design) {
    const auto candidates = [&](const std::vector<int>& first_links) {
      Design found;
      for (const int link : first_links) {
        if (const auto& candidate = group.candidates[link]) found.push_back(*candidate);
      }
      return found;
    };
    for (const Edge& link : candidates(residue.settled())) presolved_.settled.push_back(link);
    if (residue.graph().edge_count() == 0) return;

    if (design.empty()) presolved_.hint.reset();
    for (const int link : design) {
      if (presolved_.hint) presolved_.hint->push_back(std::ssize(presolved_.problem.links) + link);
    }
    const auto first_site = static_cast<int>(need_.size());
    for (const Edge& link : residue.graph().edges()) {
      std::vector<int> first_links;
      residue.expand(link, first_links);
      const Design stands_for = candidates(first_links);
      presolved_.add_link({first_site + link.u, first_site + link.v, link.cost, stands_for.empty()}, stands_for);
    }
    need_.insert(need_.end(), residue.needs().need.begin(), residue.needs().need.end());
    can_fail_.insert(can_fail_.end(), residue.needs().can_fail.begin(), residue.needs().can_fail.end());
    group_.resize(need_.size(), group_.empty() ? 0 : group_.back() + 1);
  }

  Presolved finish(Failures failures) {
    presolved_.problem.sites.resize(need_.size());
    auto needs = std::make_shared<const Needs>(std::move(need_), std::move(can_fail_), std::move(group_));
    const int k = std::max(needs->greatest(), 1);
    presolved_.requirement = Requirement{k, k > 1 ? failures : Failures::link, std::move(needs)};
    return std::move(presolved_);
  }

 private:
  Presolved presolved_;
  std::vector<int> need_;
  std::vector<char> can_fail_;
  std::vector<int> group_;
};

}  // namespace

std::optional<Presolved> presolve(const Instance& instance, const Deadline& deadline) {
  constexpr int patience_for_trees = 4;
  constexpr double share_of_the_time = 0.5;
  if (instance.has_pairs() && !worth_orienting(instance)) return std::nullopt;
  const Deadline own = deadline.or_after(share_of_the_time * deadline.remaining());
  Gathering gathering;
  for (Group& group : groups_of(instance)) {
    Residue residue(std::move(group.need), std::move(group.can_fail), std::move(group.links));
    reduce_shape(residue);
    const bool tree = residue.needs_a_tree();
    const BoundReduction::Solve solve = [&](Residue& part) { return good_design(part, own); };
    BoundReduction bounds(residue, tree ? solve : nullptr);
    if (residue.greatest_need() <= 2) reduce_fully(residue, bounds, tree ? patience_for_trees : 1, own);
    const bool has_best = residue.graph().edge_count() > 0 && !bounds.best().empty();
    gathering.add(group, residue, has_best ? bounds.recover_best(deadline) : std::vector<int>());
  }
  return gathering.finish(instance.requirement().failures);
}

}  // namespace kconnect::relays
