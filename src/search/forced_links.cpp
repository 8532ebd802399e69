#include "search/forced_links.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <unordered_set>
#include <utility>

#include "graph/survival.hpp"
#include "heuristics/paths.hpp"
#include "inequalities/partition.hpp"
#include "model/distance.hpp"
#include "model/orientation.hpp"
#include "model/skeleton.hpp"
#include "routing/path_search.hpp"
#include "search/accounts.hpp"

namespace kconnect {
namespace {

/// A complete graph with a site to spare can do without any one link.
bool has_links_to_spare(const Instance& instance) {
  const Problem& problem = instance.problem();
  if (!instance.has_pairs() || problem.metric == Metric::matrix || std::isfinite(problem.max_length)) return false;
  const auto priced = [&](const Site& site) { return site.position || !needs_coordinates(problem.metric); };
  return instance.size() > instance.requirement().k + 1 && std::ranges::all_of(problem.sites, priced);
}

/// Tests links in a network of many candidates, which gains more of them where a cut asks for it.
class ForcedLinkTest {
 public:
  ForcedLinkTest(const Instance& instance, const std::vector<Edge>& candidates)
      : instance_(instance), network_(instance, candidates), paths_(network_) {
    for (int link = 0; link < network_.links(); ++link) {
      if (!network_.is_bought(link)) network_.buy(link);
    }
  }

  /// The cut that forces the link, or null.
  Row cut_that_forces(const Edge& edge) {
    const int link = network_.include(edge);
    if (network_.is_bought(link)) network_.sell(link);
    Row cut;
    while (!cut && paths_.between(edge.u, edge.v) == Paths::Verdict::cut) {
      if (!buy_pair_across(edge))
        cut = make_cut(instance_.size(), instance_.requirement(), paths_.side(), paths_.failed());
    }
    network_.buy(link);
    return cut;
  }

  [[nodiscard]] std::int64_t work() const { return paths_.work() + pairs_tried_; }

 private:
  bool buy_pair_across(const Edge& tested) {
    if (!instance_.has_pairs()) return false;
    for (const int site : paths_.side()) {
      for (int other = 0; other < instance_.size(); ++other, ++pairs_tried_) {
        const auto pair = paths_.beyond(other) ? instance_.pair(site, other) : std::nullopt;
        if (!pair || pair->id == tested.id || network_.is_bought(network_.include(*pair))) continue;
        network_.buy(network_.find(*pair));
        return true;
      }
    }
    return false;
  }

  const Instance& instance_;
  Network network_;
  Paths paths_;
  std::int64_t pairs_tried_ = 0;
};

}  // namespace

ForcedLinks find_forced_links(const Instance& instance, const Neighbours& neighbours, const Design& design,
                              const Deadline& deadline) {
  if (Accounts(instance).exact(cost_of(design)) || has_links_to_spare(instance)) return {};
  std::vector<Edge> candidates = instance.listed();
  if (instance.has_pairs()) {
    constexpr int spare_neighbours = 4;
    for (const Edge& link : neighbours.nearest(instance.requirement().k + spare_neighbours, deadline)) {
      if (link.id >= std::ssize(instance.problem().links)) candidates.push_back(link);
    }
  }
  ForcedLinkTest test(instance, candidates);
  Design dearest_first = design;
  std::ranges::stable_sort(dearest_first, std::greater(), &Edge::cost);
  // A search that is resumed keeps what is found here, so a small problem is tested even when the time is up.
  constexpr std::int64_t least_work = 1'000'000;
  const std::int64_t most_work = least_work + std::int64_t{50} * instance.size();
  ForcedLinks forced;
  for (const Edge& link : dearest_first) {
    if (link.cost == 0 || test.work() > (deadline.passed() ? least_work : most_work)) break;
    if (Row cut = test.cut_that_forces(link)) {
      forced.links.push_back(link);
      forced.cuts.push_back(std::move(cut));
    }
  }
  return forced;
}

double cost_of_dwarfing_forced_links(const Instance& instance, Design design) {
  constexpr double dwarfing = 10;
  constexpr int most_tests = 32;
  const Requirement& requirement = instance.requirement();
  if (!requirement.needs || Accounts(instance).exact(cost_of(design))) return 0;
  std::ranges::sort(design, std::greater(), &Edge::cost);
  const Design dearest(design.begin(), design.begin() + std::min<std::ptrdiff_t>(std::ssize(design), most_tests));
  if (cost_of(dearest) <= dwarfing * (cost_of(design) - cost_of(dearest))) return 0;

  const LinkGraph possible = graph_under(instance, possible_links(instance, requirement.k + 1));
  double forced = 0;
  for (const Edge& lane : dearest) {
    const EdgeId tested = requirement.oriented() ? Lanes(requirement).link_under(lane).id : lane.id;
    std::vector<Link> others;
    for (const Edge& link : possible.edges()) {
      if (link.id != tested) others.push_back({link.u, link.v});
    }
    if (!meets(*requirement.needs, others)) forced += lane.cost;
  }
  return forced;
}

// Each cut gets a multiplier above twice the cost. Its links' reduced costs then fall below minus the cost, which fixes
// them, and since they meet the cut exactly, the multiplier adds nothing else to the bound. A second step, with no
// multipliers and a fine grid, adds up their costs.
std::shared_ptr<const Visit> prove_forced(const ForcedLinks& forced, int sites, double cost) {
  constexpr int multiplier_bits = 60;
  constexpr int fine_bits = 100;
  const std::vector<std::int64_t> zeros(sites, 0);
  Multipliers fixing{std::ilogb(cost) + 3 - multiplier_bits, zeros, {}};
  for (const Row& cut : forced.cuts) fixing.terms.push_back({{cut, cut->rhs()}, std::int64_t{1} << multiplier_bits});
  Visit visit;
  visit.steps.push_back(std::make_shared<const Multipliers>(std::move(fixing)));
  visit.steps.push_back(std::make_shared<const Multipliers>(Multipliers{std::ilogb(cost) - fine_bits, zeros, {}}));
  return std::make_shared<const Visit>(std::move(visit));
}

Design without_links(Design design, const Design& links) {
  std::unordered_set<EdgeId> ids;
  for (const Edge& link : links) ids.insert(link.id);
  std::erase_if(design, [&](const Edge& link) { return ids.contains(link.id); });
  return design;
}

}  // namespace kconnect
