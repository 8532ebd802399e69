#include "kconnect/check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "graph/connectivity.hpp"
#include "kconnect/error.hpp"
#include "model/instance.hpp"

namespace kconnect {

CheckResult check(const Problem& problem, std::optional<int> k, Failures failures) {
  validate(problem);
  if (k && *k < 1) throw InputError(fmt::format("k must be at least 1, not {}", *k));
  const int sites = static_cast<int>(problem.sites.size());

  CheckResult result;
  result.k = k;
  result.failures = failures;
  result.cut_nodes = cut_nodes(sites, problem.links);
  result.bridges = bridges(sites, problem.links);
  result.witness = find_weakness(sites, problem.links, {std::numeric_limits<int>::max(), failures});
  if (result.witness) {
    result.connectivity = static_cast<int>(result.witness->failed_nodes.size() + result.witness->failed_links.size());
  } else {
    result.connectivity = std::max(sites - 1, 0);
    result.reason = sites < 2 ? "there are fewer than two sites, so there is nothing to split"
                              : fmt::format(
                                    "all {} sites are linked to each other, and against node failures k must be below "
                                    "the number of sites",
                                    sites);
  }
  // A lone site survives any link failures, but node failures need more than k sites.
  result.holds = !k || result.connectivity >= *k || (sites < 2 && failures == Failures::link);
  return result;
}

}  // namespace kconnect
