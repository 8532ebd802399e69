#include "routing/planner.hpp"

#include <algorithm>
#include <unordered_set>

namespace kconnect {

Planner::Planner(const LinkGraph& graph, const Needs& needs, std::uint64_t seed)
    : plan_(graph, needs),
      router_(plan_),
      branches_(plan_),
      distances_(graph.size()),
      random_(seed),
      prices_(graph.edge_count()),
      only_trees_(needs.greatest() < 2) {}

void Planner::set_prices(const std::vector<double>& shares) {
  for (int link = 0; link < std::ssize(prices_); ++link) prices_[link] = shares[link] * plan_.graph.edge(link).cost;
}

bool Planner::build(const std::vector<double>& ring_shares, const std::vector<double>& tree_shares,
                    const Deadline& deadline) {
  set_prices(ring_shares);
  plan_.assign({});
  if (!router_.serve(2, &prices_, random_, deadline)) return false;
  std::vector<int> starts;
  for (const std::vector<int>& served : plan_.needs.served) {
    if (!served.empty() && plan_.needs.need[served.front()] == 1) starts.push_back(random_.pick(served));
  }
  const std::vector<int> rings = plan_.links();
  set_prices(tree_shares);
  if (!branches_.grow(starts, prices_)) return false;
  sell_needless(rings, deadline);
  branches_.improve(deadline);
  return true;
}

void Planner::sell_if_needless(int link) {
  const Edge& edge = plan_.graph.edge(link);
  if (plan_.has(link)) router_.drop_if_needless({edge.u, edge.v, {link}, edge.cost}, random_);
}

// Of the key paths through these links, the dearest first.
void Planner::sell_needless(const std::vector<int>& links, const Deadline& deadline) {
  std::vector<std::pair<double, int>> dearest;
  std::unordered_set<int> covered;
  for (const int link : links) {
    if (!plan_.has(link) || covered.contains(link)) continue;
    const KeyPath path = plan_.key_path(link);
    covered.insert(path.links.begin(), path.links.end());
    dearest.emplace_back(-path.cost, link);
  }
  std::ranges::sort(dearest);
  for (const auto& [saving, link] : dearest) {
    if (plan_.has(link) && !deadline.passed()) router_.drop_if_needless(plan_.key_path(link), random_);
  }
}

void Planner::improve(std::int64_t kicks, const Deadline& deadline) {
  for (int link = 0; link < std::ssize(prices_); ++link) prices_[link] = plan_.graph.edge(link).cost;
  std::vector<int> centres;
  for (std::int64_t count = 0; count < kicks && !deadline.passed(); ++count) {
    if (count % 64 == 0) {
      // What hangs from the cycles is left to the exchanges, which are much quicker.
      const std::vector<char> in_tree = branches_.links_in_trees();
      centres = plan_.links();
      if (!only_trees_) std::erase_if(centres, [&](int link) { return in_tree[link] != 0; });
    }
    if (!centres.empty()) kick(plan_.graph.edge(random_.pick(centres)).u, deadline);
  }
  branches_.improve(deadline);
}

void Planner::kick(int centre, const Deadline& deadline) {
  constexpr int most_paths = 8;
  plan_.keep();
  const std::vector<int> blurred = clear_around(centre, 1 + random_.below(most_paths));
  const std::size_t cleared = plan_.journal().size();
  const bool served = router_.serve(1, &prices_, random_, deadline);
  for (const int link : blurred) prices_[link] = plan_.graph.edge(link).cost;
  if (served) {
    std::vector<int> suspects;
    const std::vector<int> changed = plan_.journal();
    for (std::size_t entry = 0; entry < changed.size(); ++entry) {
      for (const int end : {plan_.graph.edge(changed[entry]).u, plan_.graph.edge(changed[entry]).v}) {
        if (entry < cleared) plan_.trim(end);
        for (const auto& arc : plan_.at(end)) suspects.push_back(arc.edge);
      }
    }
    sell_needless(suspects, deadline);
  }
  if (!served || plan_.change() > 0) plan_.undo();
}

// Drops the key paths nearest to the centre, and blurs the prices of their links and of those nearby, which it returns.
std::vector<int> Planner::clear_around(int centre, int paths) {
  std::vector<KeyPath> nearest;
  std::unordered_set<int> taken;
  std::vector<int> blurred;
  distances_.clear();
  distances_.offer(centre, 0);
  for (int site = distances_.take(); site != Distances::none && std::ssize(nearest) < paths; site = distances_.take()) {
    for (const auto [to, link] : plan_.graph.at(site)) {
      distances_.offer(to, distances_[site] + plan_.graph.edge(link).cost, link);
      if (site < to) blurred.push_back(link);
      if (!plan_.has(link) || std::ssize(nearest) == paths || taken.contains(link)) continue;
      nearest.push_back(plan_.key_path(link));
      taken.insert(nearest.back().links.begin(), nearest.back().links.end());
    }
  }
  const double blur = 0.5 * random_.fraction();
  for (const int link : blurred) prices_[link] *= 1 + blur * (random_.fraction() - 0.5);
  for (const KeyPath& path : nearest) {
    plan_.drop(path);
    const double factor = 1 + blur * random_.fraction();
    for (const int link : path.links) prices_[blurred.emplace_back(link)] *= factor;
  }
  return blurred;
}

}  // namespace kconnect
