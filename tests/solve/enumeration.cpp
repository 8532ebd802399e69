#include "solve/enumeration.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numeric>
#include <set>
#include <stdexcept>
#include <utility>

#include "model/distance.hpp"

namespace kconnect::testing {
namespace {

constexpr Enumeration::Design bit(int index) { return Enumeration::Design{1} << index; }

double measure(const Problem& problem, Metric metric, int u, int v) {
  if (metric == Metric::unit) return 1;
  if (metric == Metric::matrix) return problem.matrix[v * (v - 1) / 2 + u];
  const std::optional<Point>& a = problem.sites[u].position;
  const std::optional<Point>& b = problem.sites[v].position;
  return a && b ? distance(metric, *a, *b) : std::numeric_limits<double>::infinity();
}

}  // namespace

std::vector<Link> every_link(const Problem& problem) {
  std::vector<Link> links;
  std::set<std::pair<int, int>> listed;
  for (const Link& link : problem.links) {
    if (link.source != link.target) links.push_back(link);
    listed.insert(std::minmax(link.source, link.target));
  }
  for (int v = 0; problem.all_pairs && v < static_cast<int>(problem.sites.size()); ++v) {
    for (int u = 0; u < v; ++u) {
      const double cost = measure(problem, problem.metric, u, v);
      const double length = measure(problem, problem.length_metric.value_or(problem.metric), u, v);
      if (std::isfinite(cost) && length <= problem.max_length && !listed.contains({u, v}))
        links.push_back({u, v, cost});
    }
  }
  return links;
}

Enumeration::Enumeration(int sites, std::vector<Link> links)
    : sites_(sites), links_(std::move(links)), stars_(sites), cheapest_first_(links_.size()) {
  if (links_.size() > 64) throw std::length_error("too many links to enumerate");
  std::iota(cheapest_first_.begin(), cheapest_first_.end(), 0);
  std::sort(cheapest_first_.begin(), cheapest_first_.end(),
            [&](int a, int b) { return links_[a].cost < links_[b].cost; });
  for (const int index : cheapest_first_) {
    stars_[links_[index].source] |= bit(index);
    stars_[links_[index].target] |= bit(index);
  }
}

Enumeration::Enumeration(int sites, std::vector<Link> links, int k, Failures failures)
    : Enumeration(sites, std::move(links)) {
  k_ = k;
  enough_sites_ = failures == Failures::link || sites > k;
  if (failures == Failures::link) {
    add_cuts(0, k);
    return;
  }
  // With more than k sites, surviving every k-1 failed sites implies surviving fewer.
  for (unsigned failed = 0; failed < (1U << sites); ++failed) {
    if (std::popcount(failed) == k - 1) add_cuts(failed, 1);
  }
}

Enumeration::Design Enumeration::between(unsigned side, unsigned other_side) const {
  const auto odd_ends_in = [&](unsigned set) {
    Design links = 0;
    for (; set != 0; set &= set - 1) links ^= stars_[std::countr_zero(set)];
    return links;
  };
  return odd_ends_in(side) & odd_ends_in(other_side);
}

int Enumeration::count(Design links) const {
  int total = std::popcount(links);
  for (const Design bundle : bundles_) total -= std::max(std::popcount(links & bundle) - 1, 0);
  return total;
}

void Enumeration::add_cuts(unsigned failed, int needed) {
  const unsigned alive = ((1U << sites_) - 1) & ~failed;
  const unsigned but_first = alive & (alive - 1);
  for (unsigned side = but_first; side != 0; side = (side - 1) & but_first) {
    cuts_.push_back({between(side, alive & ~side), needed});
  }
}

Enumeration::Design Enumeration::everything() const {
  return links_.size() == 64 ? ~Design{0} : bit(static_cast<int>(links_.size())) - 1;
}

bool Enumeration::survives(Design design) const {
  return enough_sites_ && std::all_of(cuts_.begin(), cuts_.end(),
                                      [&](const Cut& cut) { return count(cut.links & design) >= cut.needed; });
}

std::optional<long double> Enumeration::optimum() const {
  if (!survives(everything())) return std::nullopt;
  Design taken = 0;
  long double negative = 0;
  for (const int index : cheapest_first_) {
    const Link& link = links_[index];
    if (link.existing || link.cost <= 0) taken |= bit(index);
    if (!link.existing && link.cost < 0) negative += link.cost;
  }
  long double best = std::numeric_limits<long double>::infinity();
  search(taken, everything() & ~taken, 0, best);
  return best + negative;
}

// Each site needs k links, and a link serves two sites.
long double Enumeration::degree_bound(Design taken, Design open) const {
  long double twice = 0;
  for (const Design star : stars_) {
    int missing = k_ - std::popcount(star & taken);
    for (auto next = cheapest_first_.begin(); missing > 0; ++next) {
      if (next == cheapest_first_.end()) return std::numeric_limits<long double>::infinity();
      if ((star & open & bit(*next)) == 0) continue;
      twice += links_[*next].cost;
      --missing;
    }
  }
  return twice / 2;
}

// Every design below takes one more link out of any cut that is still short.
void Enumeration::search(Design taken, Design open, long double cost, long double& best) const {
  if (cost + degree_bound(taken, open) >= best) return;
  std::optional<Design> choices;
  const auto consider = [&](Design links, int needed) {
    if (count(links & taken) >= needed) return;
    if (!choices || std::popcount(links & open) < std::popcount(*choices)) choices = links & open;
  };
  for (const Design star : stars_) consider(star, k_);
  for (auto cut = cuts_.begin(); !choices && cut != cuts_.end(); ++cut) consider(cut->links, cut->needed);
  if (!choices) {
    best = cost;
    return;
  }
  for (const int index : cheapest_first_) {
    if ((*choices & bit(index)) == 0) continue;
    open &= ~bit(index);
    search(taken | bit(index), open, cost + links_[index].cost, best);
  }
}

std::string describe(const Problem& problem, const Options& options) {
  std::string text =
      fmt::format("{} sites, k={}, {} failures, all_pairs={}, metric={}, reductions={}, cuts=", problem.sites.size(),
                  options.k, options.failures == Failures::node ? "node" : "link", problem.all_pairs,
                  static_cast<int>(problem.metric), options.reductions);
  for (const std::string& family : options.cuts.value_or(std::vector<std::string>{"all"})) text += family + " ";
  text += "\nsource,target,cost,existing\n";
  for (const Link& link : every_link(problem)) {
    text += fmt::format("{},{},{},{:d}\n", link.source, link.target, link.cost, link.existing);
  }
  return text;
}

}  // namespace kconnect::testing
