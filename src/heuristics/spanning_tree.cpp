#include "heuristics/spanning_tree.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "heuristics/cheapest_link.hpp"
#include "model/distance.hpp"

namespace kconnect {
namespace {

class Forest {
 public:
  explicit Forest(const Instance& instance) : parent_(instance.size()), trees_(instance.size()) {
    std::iota(parent_.begin(), parent_.end(), 0);
    for (const Edge& edge : instance.fixed()) join(edge);
  }

  int root(int site) {
    while (parent_[site] != site) site = parent_[site] = parent_[parent_[site]];
    return site;
  }

  bool join(const Edge& edge) {
    const int a = root(edge.u);
    const int b = root(edge.v);
    if (a == b) return false;
    parent_[std::max(a, b)] = std::min(a, b);
    --trees_;
    return true;
  }

  [[nodiscard]] int trees() const { return trees_; }

 private:
  std::vector<int> parent_;
  int trees_;
};

// One round: the cheapest link out of each component.
class BoruvkaRound {
 public:
  BoruvkaRound(const Instance& instance, Forest& forest, const Deadline& deadline)
      : instance_(instance), deadline_(deadline), component_(instance.size()), exits_(forest.trees()) {
    int count = 0;
    for (int site = 0; site < instance.size(); ++site) {
      const int root = forest.root(site);
      component_[site] = root == site ? count++ : component_[root];
    }
    for (const Edge& edge : instance.listed()) {
      if (component_[edge.u] == component_[edge.v]) continue;
      exits_[component_[edge.u]].offer(edge);
      exits_[component_[edge.v]].offer(edge);
    }
  }

  /// The exits are the cheapest only if the deadline has not passed.
  /// `deep` marks the sites that no short search has settled.
  void search_pairs(const SiteTree& tree, std::vector<bool>& deep) {
    constexpr std::int64_t short_search = 24;
    constexpr std::int64_t second_try = 8;
    std::vector<int> unsettled;
    for (int site = 0; site < instance_.size() && !late(site); ++site) {
      std::int64_t budget = short_search;
      if (deep[site] || !search(tree, site, budget)) unsettled.push_back(site);
    }
    // By now most components have an exit, which bounds the search.
    std::int64_t budget = needs_coordinates(instance_.problem().metric) ? second_try * instance_.size() : unlimited;
    while (!unsettled.empty() && !late(std::ssize(unsettled)) && search(tree, unsettled.back(), budget)) {
      unsettled.pop_back();
    }
    if (unsettled.empty()) return;

    std::vector<Group> groups(1);
    std::vector<int> group_of(exits_.size(), 0);
    for (const int site : unsettled) {
      deep[site] = true;
      int& group = group_of[component_[site]];
      if (group == 0) group = static_cast<int>(groups.size());
      groups.resize(std::max<std::size_t>(groups.size(), group + 1));
      groups[group].unsettled.push_back(site);
    }
    for (int site = 0; site < instance_.size(); ++site) groups[group_of[component_[site]]].sites.push_back(site);
    search_among(groups);
  }

  [[nodiscard]] const std::vector<CheapestLink>& exits() const { return exits_; }

 private:
  // A component with unsettled sites, or all the other components together.
  struct Group {
    std::vector<int> sites;
    std::vector<int> unsettled;
  };
  static constexpr std::int64_t unlimited = std::numeric_limits<std::int64_t>::max();

  [[nodiscard]] bool late(std::int64_t step) const { return step % 64 == 0 && deadline_.passed(); }

  bool search(const SiteTree& tree, int site, std::int64_t& budget) {
    const int home = component_[site];
    const auto foreign = [&](int other) { return component_[other] != home; };
    return exits_[home].search(instance_, tree, site, foreign, budget);
  }

  void search_across(std::span<const Group> from, std::span<const Group> to) {
    std::vector<int> sites;
    for (const Group& group : to) sites.insert(sites.end(), group.sites.begin(), group.sites.end());
    const SiteTree tree(instance_.problem(), sites);
    std::int64_t budget = unlimited;
    for (const Group& group : from) {
      if (group.unsettled.empty()) continue;
      // By the triangle inequality, one site's distance from the tree rules out the sites near it.
      const int probe = group.unsettled.front();
      double clearance = std::numeric_limits<double>::infinity();
      tree.search(probe, clearance,
                  [&](int /*site*/, double distance) { return (clearance = distance) * (1 - 1e-12); });
      for (const int site : group.unsettled) {
        if (late(site)) return;
        const double least = clearance * (1 - 1e-9) - tree.distance(probe, site);
        if (least <= exits_[component_[site]].radius()) search(tree, site, budget);
      }
    }
  }

  void search_among(std::span<const Group> groups) {
    if (groups.size() < 2 || deadline_.passed()) return;
    const auto low = groups.first(groups.size() / 2);
    const auto high = groups.subspan(groups.size() / 2);
    search_across(low, high);
    search_across(high, low);
    search_among(low);
    search_among(high);
  }

  const Instance& instance_;
  const Deadline& deadline_;
  std::vector<int> component_;
  std::vector<CheapestLink> exits_;
};

Witness smallest_tree(Forest& forest, int sites) {
  std::vector<int> size(sites, 0);
  for (int site = 0; site < sites; ++site) ++size[forest.root(site)];
  int smallest = 0;
  for (int site = 0; site < sites; ++site) {
    if (size[site] > 0 && size[site] <= size[smallest]) smallest = site;
  }
  Witness witness;
  for (int site = 0; site < sites; ++site) {
    if (forest.root(site) == smallest) witness.cut_off.push_back(site);
  }
  return witness;
}

}  // namespace

Construction minimum_spanning_tree(const Instance& instance, const Neighbours& neighbours, const Deadline& deadline) {
  Forest forest(instance);
  Design design;
  std::vector<bool> deep(instance.size(), false);
  while (forest.trees() > 1) {
    BoruvkaRound round(instance, forest, deadline);
    if (instance.has_pairs()) round.search_pairs(neighbours.tree(), deep);
    if (deadline.passed()) return {};
    const int before = forest.trees();
    for (const CheapestLink& exit : round.exits()) {
      if (exit.edge() && forest.join(*exit.edge())) design.push_back(*exit.edge());
    }
    if (forest.trees() == before) return {std::nullopt, smallest_tree(forest, instance.size())};
  }
  return {std::move(design), std::nullopt};
}

Design without_free_cycles(const Instance& instance, const Design& design) {
  Forest forest(instance);
  for (const Edge& edge : design) {
    if (edge.cost != 0) forest.join(edge);
  }
  Design kept;
  for (const Edge& edge : design) {
    if (edge.cost != 0 || forest.join(edge)) kept.push_back(edge);
  }
  return kept;
}

}  // namespace kconnect
