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
constexpr int most_trees_at_once = 100;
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
  if (context_.idle_workers > 0 && !now) return;
  const std::int64_t kicks = std::min(2 * sites_on_rings(), most_kicks_at_once);
  // Each try for a tree starts at another site, and a long LP pays for many.
  int tries_left = kicks > 0 ? 1 : most_trees_at_once;
  if (now) rounding_due_ = std::min(rounding_due_, lp_work);
  while (lp_work >= rounding_due_ && tries_left-- > 0 && !deadline.passed()) {
    rounding_due_ += round(support, kicks / 2, deadline) / share_of_path_rounding;
  }
  rounding_due_ = std::max(rounding_due_, lp_work);
  // For trees, rounding is much the better of the two, and kicks wait for an LP that has become slow.
  if (lp_work >= kicks_due_ && (kicks > 0 || lp_work > long_lp))
    kicks_due_ = lp_work + kick(kicks > 0 ? kicks : 10 * most_kicks_at_once, deadline) / share_of_path_kicks;
}

void PathPrimal::while_idle(const Deadline& deadline) {
  ++context_.idle_workers;
  const auto support = context_.guide().support;
  if (support && std::exchange(last_rounded_, support) != support) {
    round(*support, std::min(sites_on_rings(), most_kicks_at_once), deadline);
  }
  kick(most_kicks_at_once, deadline);
  --context_.idle_workers;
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
