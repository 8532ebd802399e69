#include "kconnect/check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "graph/connectivity.hpp"
#include "graph/damage.hpp"
#include "graph/survival.hpp"
#include "model/instance.hpp"

namespace kconnect {
namespace {

using menger::Damage;
using menger::Failure;
using menger::ServedNetwork;

int size_of(const Witness& witness) {
  return static_cast<int>(witness.failed_nodes.size() + witness.failed_links.size());
}

/// A smallest failure that breaks the requirement. Flows run only where no single one does.
std::optional<Witness> weakest_set(const ServedNetwork& network, const Damage& damage) {
  std::optional<Failure> failure = damage.breaks() > 0 ? Failure{} : damage.worst();
  if (!failure && network.greatest_need() > 2) failure = smallest_failure(network, 2);
  return failure ? std::optional(witness_of(network, *failure)) : std::nullopt;
}

/// For one k for all sites.
void test_connectivity(const Problem& problem, const ServedNetwork& network, const Damage& damage,
                       CheckResult& result) {
  const int sites = network.size();
  result.witness = find_weakness(sites, problem.links, {std::numeric_limits<int>::max(), result.failures});
  result.connectivity = result.witness ? size_of(*result.witness) : std::max(sites - 1, 0);
  if (!result.witness) {
    result.reason = sites < 2 ? "there are fewer than two sites, so there is nothing to split"
                              : fmt::format(
                                    "all {} sites are linked to each other, and against node failures k must be below "
                                    "the number of sites",
                                    sites);
  }
  if (const auto worst = damage.worst(result.failures == Failures::node); worst && result.connectivity == 1) {
    result.witness = witness_of(network, *worst);
  }
  // A lone site survives any link failures, but node failures need more than k sites.
  result.holds = !result.k || result.connectivity >= *result.k || (sites < 2 && result.failures == Failures::link);
}

void test_needs(const Problem& problem, const ServedNetwork& network, const Damage& damage, CheckResult& result) {
  ServedNetwork insatiable = network;
  for (int& need : insatiable.need) need = need > 0 ? std::numeric_limits<int>::max() : 0;
  result.witness = weakest_set(insatiable, Damage(insatiable));
  if (!result.witness) {
    result.reason = network.supplies.empty() ? "fewer than two sites are served, so there is nothing to split"
                                             : "no site is served but the supplies, so there is nothing to cut off";
    return;
  }
  result.connectivity = size_of(*result.witness);
  if (!result.k || result.connectivity >= *result.k) return;
  std::optional<Witness> breach = problem.best_effort
                                      ? find_breach(problem, problem.links, result.default_need, result.failures)
                                      : weakest_set(network, damage);
  result.holds = !breach;
  if (breach) result.witness = std::move(breach);
}

}  // namespace

CheckResult check(const Problem& problem, std::optional<int> k, Failures failures) {
  CheckResult result;
  result.failures = failures;
  result.default_need = k.value_or(Options{}.k);
  validate(problem);
  validate_needs(problem, result.default_need);
  if (k || problem.best_effort || std::ranges::any_of(problem.sites, [](const Site& site) { return site.need > 0; })) {
    result.k = greatest_need(problem, result.default_need);
  }

  const ServedNetwork network(problem, problem.links, result.default_need, failures);
  result.cut_nodes = cut_nodes(network.size(), problem.links);
  result.bridges = bridges(network.size(), problem.links);
  Damage damage(network);
  if (problem.best_effort) {
    const ServedNetwork possible = menger::possible_network(problem, result.default_need, failures);
    drop_unavoidable(damage, possible);
    result.unmet = list_unmet(possible);
  }
  result.weak_points = damage.weak_points();
  // Reliable sites are nothing to a need of 1, but they do change the connectivity.
  const bool some_reliable = failures == Failures::node && std::ranges::any_of(problem.sites, &Site::reliable);
  const bool plain = is_plain(problem, result.default_need, failures) && !some_reliable;
  (plain ? test_connectivity : test_needs)(problem, network, damage, result);
  return result;
}

}  // namespace kconnect
