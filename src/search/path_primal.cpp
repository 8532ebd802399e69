#include "search/path_primal.hpp"

#include <algorithm>
#include <utility>

#include "routing/path_search.hpp"

namespace kconnect {
namespace {

constexpr double arcs_per_unit_of_work = 40;
/// Of the LP's work.
constexpr double share_of_path_rounding = 0.2;
constexpr double share_of_path_kicks = 0.15;
constexpr std::int64_t most_kicks_at_once = 300;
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
  const bool slow_tree = kicks == 0 && lp_work > long_lp;
  if (now || lp_work >= rounding_due_) {
    // Each try for a tree comes out differently, and a long LP pays for many.
    const double allowed = slow_tree ? share_of_path_rounding * (lp_work - rounding_due_) : 0;
    double spent = 0;
    do {
      spent += round(support, kicks / 2, deadline);
    } while (spent < allowed && !deadline.passed());
    rounding_due_ = (slow_tree ? rounding_due_ : lp_work) + spent / share_of_path_rounding;
  }
  // For trees, rounding is much the better of the two, and kicks wait for an LP that has become slow.
  if (lp_work >= kicks_due_ && (kicks > 0 || slow_tree))
    kicks_due_ = lp_work + kick(kicks > 0 ? kicks : 10 * most_kicks_at_once, deadline) / share_of_path_kicks;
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
  if (design && context_.incumbent.offer(std::move(*design))) ++tally_[Part::rounding].found;
  return static_cast<double>(search.work()) / arcs_per_unit_of_work;
}

double PathPrimal::kick(std::int64_t kicks, const Deadline& deadline) {
  const Timed timed(tally_[Part::local_search]);
  const auto best = context_.incumbent.design();
  PathSearch search(context_.instance, links_with(*best), random_());
  if (context_.incumbent.offer(search.improve(*best, kicks, deadline))) ++tally_[Part::local_search].found;
  return static_cast<double>(search.work()) / arcs_per_unit_of_work;
}

}  // namespace kconnect
