#include "routing/router.hpp"

#include <algorithm>

namespace kconnect {

Router::Router(Plan& plan)
    : plan_(plan),
      // NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): it does not look into Plan's constructor.
      is_target_(2 * static_cast<std::size_t>(plan.graph.size()), 0),
      carries_(2 * plan.graph.edges().size(), 0),
      passing_(plan.graph.size(), 0),
      via_(is_target_.size()),
      reached_in_(is_target_.size(), 0),
      distances_(2 * plan.graph.size()) {}

bool Router::serve(int least_need, const std::vector<double>* prices, Random& random, const Deadline& deadline) {
  const Needs& needs = plan_.needs;
  return std::ranges::all_of(needs.served, [&](std::vector<int> order) {
    std::erase_if(order, [&](int site) { return needs.need[site] < least_need; });
    random.shuffle(order);
    std::ranges::stable_sort(order, {}, [&](int site) { return -needs.need[site]; });
    const bool served = serve(order, prices, deadline);
    for (const int site : order) is_target_[2 * site + 1] = 0;
    return served;
  });
}

// A site needs paths to those before it: to each of them, while all of them could fail together.
bool Router::serve(const std::vector<int>& order, const std::vector<double>* prices, const Deadline& deadline) {
  const Needs& needs = plan_.needs;
  const auto is_served = [&](int site) { return count_paths(site, needs.need[site], prices) == needs.need[site]; };
  const auto is_served_by = [&](int site, int other) {
    is_target_[2 * other] = 1;
    const bool served = is_served(site);
    is_target_[2 * other] = 0;
    return served;
  };
  bool one_survives = false;
  for (int rank = 0; rank < std::ssize(order); ++rank) {
    const int site = order[rank];
    if (rank % 16 == 15 && deadline.passed()) return false;
    if (one_survives || rank >= needs.need[site]) {
      if (!is_served(site)) return false;
    } else {
      for (int earlier = 0; earlier < rank; ++earlier) is_target_[2 * order[earlier] + 1] = 0;
      if (!std::all_of(order.begin(), order.begin() + rank, [&](int other) { return is_served_by(site, other); }))
        return false;
      for (int earlier = 0; earlier < rank; ++earlier) is_target_[2 * order[earlier] + 1] = 1;
    }
    is_target_[2 * site + 1] = 1;
    one_survives = one_survives || needs.can_fail[site] == 0;
  }
  return true;
}

int Router::count_paths(int source, int wanted, const std::vector<double>* prices) {
  const int start = 2 * source + 1;
  int paths = 0;
  for (; paths < wanted; ++paths) {
    int end = search_plan(start);
    work_ += std::ssize(reached_);
    if (end < 0 && prices != nullptr) end = search_graph(*prices);
    if (end < 0) break;
    augment(start, end);
  }
  for (const int used : used_arcs_) carries_[used] = 0;
  for (const int site : used_sites_) passing_[site] = 0;
  used_arcs_.clear();
  used_sites_.clear();
  return paths;
}

// Calls visit(next node, link or within_site) for the residual arcs of the plan.
template <class Visit>
void Router::for_each_free_step(int node, Visit visit) const {
  const int site = node / 2;
  const bool leaving = node % 2 == 1;
  if (leaving ? passing_[site] > 0 : passing_[site] == 0 || plan_.needs.can_fail[site] == 0)
    visit(node ^ 1, within_site);
  if (!leaving && passing_[site] == 0) return;
  for (const auto [to, link] : plan_.at(site)) {
    if (leaving ? carries_[arc(link, site)] == 0 : carries_[arc(link, to)] != 0)
      visit(2 * to + (leaving ? 0 : 1), link);
  }
}

// The target that it reaches, or -1.
int Router::search_plan(int start) {
  reached_in_[start] = ++search_;
  reached_.assign(1, start);
  for (std::size_t next = 0; next < reached_.size(); ++next) {
    if (is_target_[reached_[next]] != 0) return reached_[next];
    for_each_free_step(reached_[next], [&](int to, int via) {
      if (reached(to)) return;
      reached_in_[to] = search_;
      via_[to] = via;
      reached_.push_back(to);
    });
  }
  return -1;
}

// Goes on from all that search_plan() reached.
int Router::search_graph(const std::vector<double>& prices) {
  distances_.clear();
  const auto offer_purchases = [&](int node, double here) {
    if (node % 2 == 0) return;
    for (const auto [to, link] : plan_.graph.at(node / 2)) {
      if (!plan_.has(link) && !reached(2 * to)) distances_.offer(2 * to, here + prices[link], link);
    }
  };
  for (const int node : reached_) offer_purchases(node, 0);
  for (int node = distances_.take(); node != Distances::none; node = distances_.take()) {
    via_[node] = distances_.via(node);
    if (is_target_[node] != 0) return node;
    offer_purchases(node, distances_[node]);
    for_each_free_step(node, [&](int to, int via) {
      if (!reached(to)) distances_.offer(to, distances_[node], via);
    });
  }
  return -1;
}

void Router::augment(int start, int end) {
  for (int node = end; node != start;) {
    const int site = node / 2;
    const bool leaving = node % 2 == 1;
    if (via_[node] == within_site) {
      passing_[used_sites_.emplace_back(site)] += leaving ? 1 : -1;
      node ^= 1;
      continue;
    }
    const int link = via_[node];
    const int before = plan_.graph.edge(link).other(site);
    plan_.add(link);
    carries_[used_arcs_.emplace_back(arc(link, leaving ? site : before))] = leaving ? 0 : 1;
    node = 2 * before + (leaving ? 0 : 1);
  }
}

// After a search that fell short: whether so many failures part two sites that must survive them.
bool Router::cut_parts_served_sites(int group, int size) const {
  bool inside = false;
  bool outside = false;
  for (const int site : plan_.needs.served[group]) {
    if (plan_.needs.need[site] <= size || (inside && outside)) break;
    inside = inside || reached(2 * site + 1);
    outside = outside || (!reached(2 * site + 1) && !reached(2 * site));
  }
  return inside && outside;
}

// Any new weakness parts the path's ends, so enough paths between those settle it; and most often a cut does.
bool Router::drop_if_needless(const KeyPath& path, Random& random) {
  const Needs& needs = plan_.needs;
  for (const int end : {path.from, path.to}) {
    if (plan_.degree(end) <= needs.need[end]) return false;
  }
  const std::size_t mark = plan_.journal().size();
  plan_.drop(path);
  if (path.from != path.to) {
    const int wanted = needs.greatest_near(path.from);
    is_target_[2 * path.to] = 1;
    const int paths = count_paths(path.from, wanted, nullptr);
    is_target_[2 * path.to] = 0;
    if (paths < wanted &&
        (cut_parts_served_sites(needs.group[path.from], paths) || !serve(paths + 1, nullptr, random, {}))) {
      plan_.undo(mark);
      return false;
    }
  }
  plan_.trim(path.from);
  plan_.trim(path.to);
  return true;
}

}  // namespace kconnect
