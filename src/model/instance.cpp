#include "model/instance.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <tuple>
#include <utility>

#include "kconnect/error.hpp"
#include "model/distance.hpp"

namespace kconnect {
namespace {

// Sums of costs and squares of coordinates must stay finite.
constexpr double largest_cost = 1e290;
constexpr double largest_coordinate = 1e150;

bool is_integer(double value) { return value == std::floor(value); }

void validate_matrix(const Problem& problem) {
  const std::size_t n = problem.sites.size();
  if (problem.matrix.size() != n * (n - 1) / 2) {
    throw InputError(
        fmt::format("the cost matrix has {} entries, but {} sites need {}", problem.matrix.size(), n, n * (n - 1) / 2));
  }
  for (const double cost : problem.matrix) {
    if (!(std::abs(cost) <= largest_cost) && cost != std::numeric_limits<double>::infinity()) {
      throw InputError(fmt::format("the cost matrix holds {}: costs must lie within ±{}", cost, largest_cost));
    }
  }
}

/// Built links first, then the cheapest.
std::tuple<bool, double, int> rank_of(const std::vector<Link>& links, int index) {
  return {!links[index].existing, links[index].cost, index};
}

/// For each link, whether a better one joins the same two sites.
std::vector<bool> outranked_links(const Problem& problem) {
  const std::vector<Link>& links = problem.links;
  std::vector<int> first(problem.sites.size() + 2, 0);
  for (const Link& link : links) ++first[std::min(link.source, link.target) + 2];
  std::partial_sum(first.begin(), first.end(), first.begin());
  std::vector<std::pair<int, int>> by_lower_end(links.size());  // The upper end, and the link.
  for (int index = 0; index < std::ssize(links); ++index) {
    const auto [u, v] = std::minmax(links[index].source, links[index].target);
    by_lower_end[first[u + 1]++] = {v, index};
  }
  std::vector<bool> outranked(links.size(), false);
  std::vector<std::pair<int, int>> best(problem.sites.size(), {-1, -1});  // By upper end: the lower one, and the link.
  for (int u = 0; u < std::ssize(problem.sites); ++u) {
    for (int place = first[u]; place < first[u + 1]; ++place) {
      auto [v, index] = by_lower_end[place];
      if (best[v].first != u) {
        best[v] = {u, index};
        continue;
      }
      if (rank_of(links, index) < rank_of(links, best[v].second)) std::swap(index, best[v].second);
      outranked[index] = true;
    }
  }
  return outranked;
}

}  // namespace

void validate(const Problem& problem) {
  const auto n = static_cast<int>(problem.sites.size());
  for (const Site& site : problem.sites) {
    const Point at = site.position.value_or(Point{});
    if (!(std::abs(at.x) + std::abs(at.y) + std::abs(at.z) <= largest_coordinate)) {
      throw InputError(fmt::format("site {}: coordinates must be finite, within ±{}", site.name, largest_coordinate));
    }
    if (!(site.weight >= 0 && site.weight <= largest_cost)) {
      throw InputError(
          fmt::format("site {} weighs {}: weights must lie between 0 and {}", site.name, site.weight, largest_cost));
    }
  }
  for (const Link& link : problem.links) {
    if (std::min(link.source, link.target) < 0 || std::max(link.source, link.target) >= n) {
      throw InputError(fmt::format("link {}-{}: there are only {} sites", link.source, link.target, n));
    }
    if (!(std::abs(link.cost) <= largest_cost)) {
      throw InputError(fmt::format("link {}-{} costs {}: costs must be finite, within ±{}",
                                   problem.sites[link.source].name, problem.sites[link.target].name, link.cost,
                                   largest_cost));
    }
  }
  if (std::isnan(problem.max_length)) throw InputError("the maximum length is not a number");
  if (problem.all_pairs && ruler_of(problem) == Metric::matrix) validate_matrix(problem);
}

Instance::Instance(const Problem& problem, Requirement requirement)
    : problem_(&problem), requirement_(std::move(requirement)), has_pairs_(problem.all_pairs) {
  if (requirement_.k < 1) throw InputError(fmt::format("k must be at least 1, not {}", requirement_.k));
  validate(problem);
  add_listed_links();
  if (has_pairs_ && problem.metric == Metric::matrix) scan_matrix();
  if (has_pairs_ && (problem.metric == Metric::euclidean || problem.metric == Metric::great_circle)) {
    integer_costs_ = false;
  }
  long double negative = 0;
  for (const Link& link : always_) negative += link.existing ? 0 : link.cost;
  offset_ = static_cast<double>(negative);
}

Instance given_instance(const Problem& problem, int k, Failures failures) {
  validate_needs(problem, k);
  return {problem, {std::max(greatest_need(problem, k), 1), failures}};
}

void Instance::add_listed_links() {
  const std::vector<Link>& links = problem_->links;
  const std::vector<bool> outranked =
      requirement_.nodes_fail() && !requirement_.needs ? outranked_links(*problem_) : std::vector<bool>(links.size());
  listed_.reserve(links.size());
  for (int index = 0; index < static_cast<int>(links.size()); ++index) {
    const Link& link = links[index];
    if (link.source == link.target) continue;
    const auto [u, v] = std::minmax(link.source, link.target);
    const bool fixed = link.existing || link.cost < 0;
    if (fixed) always_.push_back(link);
    integer_costs_ = integer_costs_ && (link.existing || is_integer(link.cost));
    if (has_pairs_) listed_pairs_.insert(pair_id(u, v));
    if (!outranked[index]) (fixed ? fixed_ : listed_).push_back({u, v, fixed ? 0 : link.cost, index});
  }
  std::ranges::sort(fixed_, {}, [&](const Edge& edge) { return rank_of(links, static_cast<int>(edge.id)); });
}

void Instance::scan_matrix() {
  for (int v = 0; v < size(); ++v) {
    for (int u = 0; u < v; ++u) {
      const double cost = metric_cost(*problem_, u, v);
      if (cost >= 0 && is_integer(cost)) continue;
      if (cost > problem_->max_length || listed_pairs_.contains(pair_id(u, v))) continue;
      integer_costs_ = integer_costs_ && is_integer(cost);
      if (cost >= 0) continue;
      fixed_.push_back({u, v, 0, pair_id(u, v)});
      always_.push_back({u, v, cost, false});
    }
  }
}

std::vector<Edge> Instance::fixed_and_listed() const {
  std::vector<Edge> links = fixed_;
  links.insert(links.end(), listed_.begin(), listed_.end());
  return links;
}

Instance Instance::restricted(const std::vector<Edge>& kept, std::vector<Edge> candidates) const {
  Instance part = *this;
  part.has_pairs_ = false;
  part.offset_ = 0;
  for (const Edge& edge : kept) part.fixed_.push_back({edge.u, edge.v, 0, edge.id});
  part.listed_ = std::move(candidates);
  std::sort(part.listed_.begin(), part.listed_.end(), [](const Edge& a, const Edge& b) { return a.id < b.id; });
  return part;
}

Instance Instance::restated(const Problem& rest, Requirement requirement, double settled) const {
  Instance reduced(rest, std::move(requirement));
  reduced.always_ = always_;
  reduced.offset_ = offset_;
  reduced.settled_ = settled_ + settled;
  reduced.integer_costs_ = integer_costs_;
  return reduced;
}

void Instance::force(Design links) {
  std::ranges::sort(links, {}, &Edge::id);
  std::erase_if(listed_, [&](const Edge& edge) { return std::ranges::binary_search(links, edge.id, {}, &Edge::id); });
  for (const Edge& link : links) {
    listed_pairs_.insert(pair_id(link.u, link.v));
    fixed_.push_back({link.u, link.v, 0, link.id});
    forced_.push_back(link);
  }
}

EdgeId Instance::pair_id(int u, int v) const {
  return static_cast<EdgeId>(problem_->links.size()) + static_cast<EdgeId>(u) * size() + v;
}

std::optional<Edge> Instance::pair(int u, int v) const {
  if (!has_pairs_ || u == v) return std::nullopt;
  if (u > v) std::swap(u, v);
  const double cost = metric_cost(*problem_, u, v);
  if (cost < 0 || std::isinf(cost) || !within_reach(*problem_, u, v, cost)) return std::nullopt;
  const EdgeId id = pair_id(u, v);
  if (!listed_pairs_.empty() && listed_pairs_.contains(id)) return std::nullopt;
  return Edge{u, v, cost, id};
}

std::optional<Edge> Instance::candidate(EdgeId id) const {
  if (id < 0) return std::nullopt;
  // Built links usually come all before the others, or all after them.
  for (const EdgeId place : {id, id - std::ssize(problem_->links) + std::ssize(listed_)}) {
    if (place >= 0 && place < std::ssize(listed_) && listed_[place].id == id) return listed_[place];
  }
  const auto found = std::ranges::lower_bound(listed_, id, {}, &Edge::id);
  if (found != listed_.end() && found->id == id) return *found;
  if (id < pair_id(0, 0) || id >= pair_id(size(), 0)) return std::nullopt;
  const auto u = static_cast<int>((id - pair_id(0, 0)) / size());
  const auto v = static_cast<int>((id - pair_id(0, 0)) % size());
  return u < v ? pair(u, v) : std::nullopt;
}

}  // namespace kconnect
