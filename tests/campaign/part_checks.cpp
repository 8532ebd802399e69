// A solve turns to its independent parts only deep in a search, which the campaign's problems seldom reach. So they are
// solved here from a first design, whose gate tests what they put together.
#include "campaign/checks.hpp"
#include "heuristics/construction.hpp"
#include "model/needs.hpp"
#include "search/parts.hpp"

namespace kconnect::campaign {

bool check_parts(const Case& tried, const std::vector<Link>& offered, const Result& result) {
  constexpr double seconds = 1;
  if (!result.cost || tried.k < 2 || !is_plain(tried.problem, tried.k, tried.failures)) return false;
  const Instance instance = given_instance(tried.problem, tried.k, tried.failures);
  if (instance.has_pairs() || instance.size() < 2) return false;
  const Neighbours neighbours(instance);
  Search search(instance, neighbours, {}, construct(instance, neighbours, {}).design.value());
  search.start_at_root(false);
  solve_parts(search.context(), {Deadline(seconds)});
  const double bound = search.context().frontier.bound();
  const Bill bill(result.links);
  require(bound <= bill.positive + rounding(tried.problem, offered, bill),
          "the parts' bounds sum to more than a design costs: {}", bound);
  return bound > 0;
}

}  // namespace kconnect::campaign
