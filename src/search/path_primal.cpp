#include "search/path_primal.hpp"

#include <algorithm>
#include <utility>

#include "model/orientation.hpp"
#include "presolve/relays/presolve.hpp"
#include "routing/path_search.hpp"

namespace kconnect {
namespace {

constexpr double arcs_per_unit_of_work = 40;
/// Of the LP's work.
constexpr double share_of_path_rounding = 0.2;
constexpr double share_of_path_kicks = 0.15;
constexpr std::int64_t most_kicks_at_once = 300;
constexpr std::size_t designs_recombined = 6;
constexpr double long_lp = 2e6;

}  // namespace

std::int64_t PathPrimal::sites_on_rings() const {
  return std::ranges::count_if(context_.instance.requirement().needs->need, [](int need) { return need > 1; });
}

void PathPrimal::open(const Deadline& deadline) {
  if (context_.settings.threads == 1 && sites_on_rings() > 0)
    kick(std::min(sites_on_rings(), most_kicks_at_once), deadline);
}

void PathPrimal::beside_lp(const Support& support, double lp_work, bool now, const Deadline& deadline) {
  const std::int64_t kicks = std::min(2 * sites_on_rings(), most_kicks_at_once);
  const bool slow_tree = kicks == 0 && context_.instance.requirement().oriented() && lp_work > long_lp;
  if (now || lp_work >= rounding_due_) {
    // Each try for a tree comes out differently, and a long LP pays for many.
    const double allowed = slow_tree ? share_of_path_rounding * (lp_work - rounding_due_) : 0;
    double spent = 0;
    do {
      spent += round(support, kicks / 2, deadline);
      if (slow_tree && latest_.size() == designs_recombined) spent += recombine(deadline);
    } while (spent < allowed && !deadline.passed());
    rounding_due_ = (slow_tree ? rounding_due_ : lp_work) + spent / share_of_path_rounding;
  }
  // For trees, rounding is much the better of the two.
  if (kicks > 0 && lp_work >= kicks_due_) kicks_due_ = lp_work + kick(kicks, deadline) / share_of_path_kicks;
}

void PathPrimal::while_idle(const Deadline& deadline) {
  const auto support = context_.guide().support;
  if (support && std::exchange(last_rounded_, support) != support) {
    round(*support, std::min(sites_on_rings(), most_kicks_at_once), deadline);
  }
  kick(most_kicks_at_once, deadline);
}

std::vector<Edge> PathPrimal::links_with(const std::vector<Edge>& more) const {
  std::vector<Edge> links = *context_.guide().candidates;
  links.insert(links.end(), more.begin(), more.end());
  return links;
}

double PathPrimal::round(const Support& support, std::int64_t kicks, const Deadline& deadline) {
  const Timed timed(tally_[Part::rounding]);
  PathSearch search(context_.instance, links_with(support.graph.edges()), random_());
  auto design = search.build(&support, kicks, deadline);
  if (design) {
    if (latest_.size() == designs_recombined) latest_.erase(latest_.begin());
    latest_.push_back(*design);
  }
  if (design && context_.incumbent.offer(std::move(*design))) ++tally_[Part::rounding].found;
  return static_cast<double>(search.work()) / arcs_per_unit_of_work;
}

// The reductions often solve a network that is no more than a few good trees.
double PathPrimal::recombine(const Deadline& deadline) {
  constexpr double work_for_a_link = 30;
  const Timed timed(tally_[Part::neighbourhoods]);
  const Instance& instance = context_.instance;
  std::vector<Edge> lanes = *context_.incumbent.design();
  for (const Design& design : std::exchange(latest_, {})) lanes.insert(lanes.end(), design.begin(), design.end());
  const LinkGraph graph = graph_under(instance, std::move(lanes));
  Problem part;
  part.sites.resize(graph.size());
  for (const Edge& link : graph.edges()) part.links.push_back({link.u, link.v, link.cost});
  auto needs = std::make_shared<Needs>(*instance.requirement().needs);
  needs->oriented = false;
  const auto presolved = relays::presolve(Instance(part, {1, Failures::link, std::move(needs)}), deadline);
  if (presolved && presolved->hint) {
    Design best;
    for (const EdgeId id : *presolved->hint) best.push_back({.id = id});
    std::vector<Edge> links = presolved->lift(best);
    for (Edge& link : links) link = Lanes(instance.requirement()).arc(graph.edge(static_cast<int>(link.id)), link.u);
    auto design = PathSearch(instance, std::move(links), random_()).build(nullptr, 0, deadline);
    if (design && context_.incumbent.offer(std::move(*design))) ++tally_[Part::neighbourhoods].found;
  }
  return work_for_a_link * graph.edge_count();
}

double PathPrimal::kick(std::int64_t kicks, const Deadline& deadline) {
  const Timed timed(tally_[Part::local_search]);
  const auto best = context_.incumbent.design();
  PathSearch search(context_.instance, links_with(*best), random_());
  if (context_.incumbent.offer(search.improve(*best, kicks, deadline))) ++tally_[Part::local_search].found;
  return static_cast<double>(search.work()) / arcs_per_unit_of_work;
}

}  // namespace kconnect
