// Weak points, guards and routes, held against failing each site and link in turn.
#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "campaign/checks.hpp"
#include "graph/survival.hpp"
#include "kconnect/check.hpp"
#include "model/disjoint_sets.hpp"
#include "solve/enumeration.hpp"

namespace kconnect::campaign {
namespace {

constexpr int most_sites_failed_in_turn = 14;

using Ends = std::pair<int, int>;

Ends ends_of(const Link& link) { return std::minmax(link.source, link.target); }
int count_of(const WeakPoint& failure) {
  return static_cast<int>(failure.failed_nodes.size() + failure.failed_links.size());
}

/// For each site and then for the supplies, a name for its piece; -1 if it has failed.
std::vector<int> pieces_under(const Case& tried, const std::vector<Link>& links, const WeakPoint& failure) {
  const auto down = [&](int site) { return std::ranges::count(failure.failed_nodes, site) > 0; };
  std::vector<Ends> pending;
  pending.reserve(failure.failed_links.size());
  for (const auto& [u, v] : failure.failed_links) pending.emplace_back(std::minmax(u, v));
  DisjointSets sets(tried.sites() + 1);
  for (const Link& link : links) {
    const auto failed = std::ranges::find(pending, ends_of(link));
    if (failed == pending.end() && !down(link.source) && !down(link.target)) sets.join(link.source, link.target);
    if (failed != pending.end() && tried.failures == Failures::link) pending.erase(failed);
  }
  for (int site = 0; site < tried.sites(); ++site) {
    if (tried.problem.sites[site].supply && !down(site)) sets.join(site, tried.sites());
  }
  std::vector<int> piece(tried.sites() + 1);
  for (int site = 0; site <= tried.sites(); ++site) piece[site] = down(site) ? -1 : sets.root(site);
  return piece;
}

/// The weight of the served sites that lose in the pieces `after` what they had in those `before`, if any do.
std::optional<double> harm_between(const Case& tried, const std::vector<int>& before, const std::vector<int>& after,
                                   int failures) {
  const bool supplied = has_supplies(tried.problem);
  std::map<int, std::map<int, double>> weights;
  for (int site = 0; site < tried.sites(); ++site) {
    const Site& served = tried.problem.sites[site];
    if (need_of(served, tried.k) <= failures || after[site] < 0) continue;
    if (supplied && (before[site] != before.back() || after[site] == after.back())) continue;
    weights[before[site]][after[site]] += served.weight;
  }
  std::optional<double> harm;
  for (const auto& [whole, parts] : weights) {
    if (!supplied && parts.size() < 2) continue;
    double sum = 0;
    double heaviest = 0;
    for (const auto& [part, weight] : parts) {
      sum += weight;
      heaviest = std::max(heaviest, weight);
    }
    harm = harm.value_or(0) + sum - (supplied ? 0 : heaviest);
  }
  return harm;
}

std::vector<WeakPoint> single_failures(const Case& tried, const std::vector<Link>& links) {
  std::vector<WeakPoint> failures;
  for (int site = 0; site < tried.sites(); ++site) {
    if (can_fail(tried.problem.sites[site], tried.failures)) failures.push_back({{site}, {}});
  }
  std::set<Ends> pairs;
  for (const Link& link : links) {
    if (pairs.insert(ends_of(link)).second) failures.push_back({{}, {ends_of(link)}});
  }
  return failures;
}

Ends name_of(const WeakPoint& single) {
  if (single.failed_links.empty()) return {single.failed_nodes[0], -1};
  return std::minmax(single.failed_links[0].first, single.failed_links[0].second);
}

void check_guard(const Case& tried, const std::vector<Link>& design, std::size_t index,
                 const std::optional<WeakPoint>& guard) {
  std::vector<Link> rest = design;
  rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(index));
  if (!guard)
    return require(!find_breach(tried.problem, rest, tried.k, tried.failures), "a needed link guards nothing");
  const auto harm_of = [&](const WeakPoint& failure) {
    return harm_between(tried, pieces_under(tried, design, failure), pieces_under(tried, rest, failure),
                        count_of(failure));
  };
  for (const int site : guard->failed_nodes) {
    require(can_fail(tried.problem.sites[site], tried.failures), "a guard's site cannot fail: {}", site);
  }
  require(harm_of(*guard) == guard->harm, "a guard's harm is misstated: link {}", index);
  if (count_of(*guard) != 1 || greatest_need(tried.problem, tried.k) > 2 || tried.sites() > most_sites_failed_in_turn)
    return;
  for (const WeakPoint& failure : single_failures(tried, rest)) {
    require(harm_of(failure) <= guard->harm, "a guard is not the worst: link {}", index);
  }
}

void check_weak_points(const Case& tried, const CheckResult& result) {
  const std::vector<Link>& links = tried.problem.links;
  const std::vector<int> whole = pieces_under(tried, links, {});
  const std::vector<Link> possible = tried.problem.best_effort ? testing::every_link(tried.problem) : links;
  const bool excuses = tried.problem.best_effort && !harm_between(tried, pieces_under(tried, possible, {}), whole, 0);
  std::map<Ends, double> expected;
  for (const WeakPoint& failure : single_failures(tried, links)) {
    const std::vector<int> pieces = pieces_under(tried, links, failure);
    const std::optional<double> harm = harm_between(tried, whole, pieces, 1);
    if (!harm || (excuses && !harm_between(tried, pieces_under(tried, possible, failure), pieces, 1))) continue;
    expected[name_of(failure)] = *harm;
  }
  std::map<Ends, double> found;
  for (const WeakPoint& point : result.weak_points) found[name_of(point)] = point.harm;
  require(found == expected && found.size() == result.weak_points.size(), "the weak points are wrong");
  require(std::ranges::is_sorted(result.weak_points, std::greater<>(), &WeakPoint::harm),
          "the weak points are not ranked");
}

/// Disjoint paths and a cut of their number prove each other.
void check_routes(Case tried, int from, std::optional<int> to) {
  const Routes routes = find_routes(tried.problem, from, to, tried.failures);
  if (!routes.cut) return require(!to && tried.problem.sites[from].supply, "routes have no cut");
  for (int site = 0; to && site < tried.sites(); ++site) tried.problem.sites[site].supply = site == *to;
  std::map<Ends, int> room;
  for (const Link& link : tried.problem.links) {
    int& copies = room[ends_of(link)];
    copies = tried.failures == Failures::link ? copies + 1 : 1;
  }
  std::set<int> passed;
  for (const std::vector<int>& path : routes.paths) {
    require(path.front() == from && tried.problem.sites[path.back()].supply, "a route has the wrong ends");
    for (std::size_t i = 1; i < path.size(); ++i) {
      require(--room[std::minmax(path[i - 1], path[i])] >= 0, "a route takes a link that is not free");
      const bool shared = !passed.insert(path[i]).second && path[i] != to;
      require(!shared || !can_fail(tried.problem.sites[path[i]], tried.failures), "routes share a site: {}", path[i]);
    }
  }
  const WeakPoint cut{routes.cut->failed_nodes, routes.cut->failed_links};
  for (const int site : cut.failed_nodes) {
    require(site != to && can_fail(tried.problem.sites[site], tried.failures), "a cut's site cannot fail: {}", site);
  }
  const std::vector<int> piece = pieces_under(tried, tried.problem.links, cut);
  require(count_of(cut) == std::ssize(routes.paths) && piece[from] >= 0 && piece[from] != piece.back(),
          "the cut does not bound the routes");
  for (int site = 0; site < tried.sites(); ++site) {
    require((piece[site] == piece[from]) == std::ranges::binary_search(routes.cut->cut_off, site),
            "the side of a cut is misstated: {}", site);
  }
}

}  // namespace

void check_guards(const Case& tried, const Result& result) {
  require(result.guards.size() == result.links.size(), "the guards do not match the links");
  for (std::size_t index = 0; index < result.links.size(); ++index) {
    require(!result.links[index].existing || !result.guards[index], "a built link has a guard");
    if (!result.links[index].existing) check_guard(tried, result.links, index, result.guards[index]);
  }
}

void check_network(Case tried, std::vector<Link> links) {
  if (tried.sites() < 2 || tried.sites() > most_sites_failed_in_turn) return;
  tried.problem.links = std::move(links);
  const CheckResult result = check(tried.problem, tried.k, tried.failures);
  check_weak_points(tried, result);
  if (!is_plain(tried.problem, tried.k, tried.failures)) {
    const auto breach = find_breach(tried.problem, tried.problem.links, tried.k, tried.failures);
    require(result.holds == !breach, "the check disagrees with the test of a design");
    if (breach) check_general_witness(tried, tried.problem.links, result.witness.value());
  }
  const int from = static_cast<int>(tried.problem.links.size()) % (tried.sites() - 1);
  check_routes(tried, from, tried.sites() - 1);
  if (has_supplies(tried.problem)) check_routes(tried, from, std::nullopt);
}

}  // namespace kconnect::campaign
