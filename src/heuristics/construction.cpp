#include "heuristics/construction.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

#include "graph/link_graph.hpp"
#include "heuristics/cheapest_link.hpp"
#include "heuristics/equal_costs.hpp"
#include "heuristics/harary.hpp"
#include "heuristics/repair.hpp"
#include "heuristics/spanning_tree.hpp"
#include "model/distance.hpp"

namespace kconnect {
namespace {

// Looks among all the candidates for a link across the cut in `paths`.
class CutCrosser {
 public:
  CutCrosser(const Network& network, const Paths& paths, const Neighbours& neighbours)
      : network_(network), instance_(network.instance()), paths_(paths), tree_(neighbours.tree()) {}

  /// A cheap one, and nothing only if there is none.
  std::optional<Edge> find() {
    CheapestLink best;
    offer_listed(best);
    if (instance_.has_pairs()) offer_pairs(best);
    return best.edge();
  }

 private:
  void offer_listed(CheapestLink& best) {
    if (!listed_) listed_.emplace(instance_.size(), instance_.listed());
    for (const int site : paths_.side()) {
      for (const auto& arc : listed_->at(site)) {
        if (paths_.beyond(arc.to) && !is_bought(listed_->edge(arc.edge))) best.offer(listed_->edge(arc.edge));
      }
    }
  }

  [[nodiscard]] bool is_bought(const Edge& edge) const {
    const int link = network_.find(edge);
    return link >= 0 && network_.is_bought(link);
  }

  void search(CheapestLink& best, const SiteTree& tree, int site) const {
    best.search(instance_, tree, site, [&](int other) {
      const auto edge = paths_.beyond(other) ? instance_.pair(site, other) : std::nullopt;
      return edge && !is_bought(*edge);
    });
  }

  void offer_pairs(CheapestLink& best) const {
    constexpr std::size_t small_side = 32;
    const std::vector<int>& side = paths_.side();
    if (side.size() <= small_side || !needs_coordinates(instance_.problem().metric)) {
      for (const int site : side) search(best, tree_, site);
      return;
    }
    // Each search may wade through the whole side, so a large one goes to and fro between closest sites instead.
    int site = side.front();
    for (int previous = -1; site != previous;) {
      search(best, tree_, site);
      if (!best.edge()) break;
      previous = std::exchange(site, closest(side, paths_.inside(best.edge()->u) ? best.edge()->v : best.edge()->u));
    }
    if (best.edge()) return;
    std::vector<int> outside;
    for (int other = 0; other < instance_.size(); ++other) {
      if (paths_.beyond(other)) outside.push_back(other);
    }
    const SiteTree tree(instance_.problem(), outside);
    for (const int inner : side) search(best, tree, inner);
  }

  [[nodiscard]] int closest(const std::vector<int>& sites, int target) const {
    std::pair best(std::numeric_limits<double>::infinity(), sites.front());
    for (const int site : sites) best = std::min(best, {metric_cost(instance_.problem(), site, target), site});
    return best.second;
  }

  const Network& network_;
  const Instance& instance_;
  const Paths& paths_;
  const SiteTree& tree_;
  std::optional<LinkGraph> listed_;
};

// The cut in `paths`, which no spare candidate crosses, as failures of the kind asked for.
Witness witness_of(const Network& network, const Paths& paths) {
  Witness witness;
  std::vector<int> beyond;
  for (int site = 0; site < network.size(); ++site) {
    (paths.inside(site) ? witness.cut_off : paths.beyond(site) ? beyond : witness.failed_nodes).push_back(site);
  }
  for (const int site : witness.cut_off) {
    for (const Network::Arc& arc : network.arcs(site)) {
      if (paths.beyond(arc.to)) witness.failed_links.emplace_back(site, arc.to);
    }
  }
  if (network.instance().requirement().nodes_fail() && !witness.failed_links.empty()) {
    // The one link between the two sites under test: an end fails instead, on a side that has another site.
    const auto [inner, outer] = witness.failed_links.front();
    const int failed = witness.cut_off.size() > 1 ? inner : outer;
    witness.failed_links.clear();
    witness.failed_nodes.push_back(failed);
    std::sort(witness.failed_nodes.begin(), witness.failed_nodes.end());
    std::erase(witness.cut_off, failed);
    std::erase(beyond, failed);
  }
  if (beyond.size() < witness.cut_off.size()) witness.cut_off = std::move(beyond);
  return witness;
}

Construction build_and_mend(const Instance& instance, const Neighbours& neighbours, bool equal_costs,
                            const Deadline& deadline) {
  constexpr int spare_neighbours = 4;
  const int near = std::min(instance.requirement().k, instance.size()) + spare_neighbours;
  const std::vector<Edge> candidates = equal_costs ? std::vector<Edge>() : neighbours.nearest(near, deadline);
  if (deadline.passed()) return {};
  Network network(instance, candidates);
  Paths paths(network);
  Random random(0);
  if (deadline.passed()) return {};
  if (equal_costs) {
    pair_needed_ends(network, paths, random, deadline);
  } else {
    fill_degrees(network, by_reduced_cost(network));
  }

  Construction result;
  CutCrosser crosser(network, paths, neighbours);
  bool widened = equal_costs;
  const auto mend = [&] {
    if (equal_costs && cross_links(network, paths, random)) return true;
    if (buy_way_across(network, paths, [&](int option) { return network.edge(option).cost; })) return true;
    if (!std::exchange(widened, true)) {
      // Gaps between clusters come in numbers, and each would cost a search of all that lies before it.
      constexpr int wider = 4;
      for (const Edge& edge : neighbours.around(instance.has_pairs() ? 0 : wider * near, deadline))
        network.include(edge);
      return true;
    }
    const auto edge = crosser.find();
    if (edge) {
      network.buy(network.include(*edge));
    } else {
      result.bottleneck = witness_of(network, paths);
    }
    return edge.has_value();
  };
  if (!mend_cuts(network, paths, random, deadline, mend)) return result;
  // The way round a link takes in about the square of its length in sites.
  const double cost_per_site = cost_of(network.design()) / network.size();
  const auto effort = [&](double cost) {
    const double length = cost > cost_per_site ? std::min(cost / cost_per_site, 1e3) : 1;
    return static_cast<int>(200 * length * length);
  };
  sell_needless(network, paths, effort, deadline);
  result.design = network.design();
  return result;
}

}  // namespace

Construction construct(const Instance& instance, const Neighbours& neighbours, const Deadline& deadline) {
  // A small problem gets its answer even when the time is up.
  constexpr double grace_seconds = 0.05;
  const Deadline limit = deadline.remaining() < grace_seconds || deadline.passed() ? Deadline(grace_seconds) : deadline;
  const int k = instance.requirement().k;
  if (k == 1) return minimum_spanning_tree(instance, neighbours, limit);

  const Problem& problem = instance.problem();
  const bool equal_costs = instance.has_pairs() && ruler_of(problem) == Metric::unit && problem.max_length >= 1 &&
                           instance.listed().empty() && k < instance.size();
  if (equal_costs && instance.fixed().empty()) {
    if (auto design = harary_design(instance, k)) return {std::move(design), std::nullopt};
  }
  Construction result = build_and_mend(instance, neighbours, equal_costs, limit);
  // Out of time. For an even k Harary's graph has only short links.
  if (!result.design && !result.bottleneck && instance.has_pairs()) result.design = harary_design(instance, k + k % 2);
  return result;
}

Design without_needless_free_links(const Instance& instance, Design design) {
  if (std::none_of(design.begin(), design.end(), [](const Edge& edge) { return edge.cost == 0; })) return design;
  if (instance.requirement().k == 1) return without_free_cycles(instance, design);
  Network network(instance, design);
  network.assign(design);
  Paths paths(network);
  const auto effort = [](double cost) { return cost == 0 ? std::numeric_limits<int>::max() : 0; };
  sell_needless(network, paths, effort, Deadline());
  return network.design();
}

}  // namespace kconnect
