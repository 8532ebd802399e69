#include "routing/branches.hpp"

#include <algorithm>
#include <utility>

#include "model/repeats.hpp"

namespace kconnect {

Branches::Branches(Plan& plan) : plan_(plan), distances_(plan.graph.size()), seen_in_(plan.graph.size(), 0) {}

void Branches::buy_path_to(int site, std::vector<int>& passed) {
  for (; distances_.via(site) != Distances::none; site = plan_.graph.edge(distances_.via(site)).other(site)) {
    plan_.add(distances_.via(site));
    passed.push_back(site);
  }
}

// One search serves all sites: each new path goes back into the queue, at a distance just below all others.
bool Branches::grow(const std::vector<int>& starts, const std::vector<double>& prices) {
  constexpr double in_plan = -1;
  distances_.clear();
  for (const int site : starts) distances_.offer(site, in_plan);
  int missing = 0;
  for (int site = 0; site < plan_.graph.size(); ++site) {
    if (plan_.degree(site) > 0) distances_.offer(site, in_plan);
    if (plan_.needs.need[site] > 0 && distances_[site] != in_plan) ++missing;
  }
  std::vector<int> passed;
  while (missing > 0) {
    const int site = distances_.take();
    if (site == Distances::none) return false;
    if (plan_.needs.need[site] > 0 && distances_[site] != in_plan) {
      passed.clear();
      buy_path_to(site, passed);
      for (const int next : passed) distances_.offer(next, in_plan);
      --missing;
      continue;
    }
    const double here = std::max(distances_[site], 0.0);
    for (const auto [to, link] : plan_.graph.at(site)) distances_.offer(to, here + prices[link], link);
  }
  return true;
}

std::vector<char> Branches::links_in_trees() const {
  std::vector<char> in_tree(plan_.graph.edge_count(), 0);
  std::vector<int> left(plan_.graph.size());
  for (int site = 0; site < plan_.graph.size(); ++site) left[site] = plan_.degree(site);
  for (int leaf = 0; leaf < plan_.graph.size(); ++leaf) {
    for (int site = leaf; left[site] == 1;) {
      const auto last = *std::ranges::find_if(plan_.at(site), [&](const auto& arc) { return in_tree[arc.edge] == 0; });
      in_tree[last.edge] = 1;
      left[site] = 0;
      --left[site = last.to];
    }
  }
  return in_tree;
}

// An exchange takes every site of the plan for one that is joined to the served ones.
void Branches::drop_strays() {
  ++search_;
  std::vector<int> joined;
  for (const std::vector<int>& served : plan_.needs.served) {
    if (!served.empty()) seen_in_[joined.emplace_back(served.front())] = search_;
  }
  for (std::size_t next = 0; next < joined.size(); ++next) {
    for (const auto& arc : plan_.at(joined[next])) {
      if (std::exchange(seen_in_[arc.to], search_) != search_) joined.push_back(arc.to);
    }
  }
  for (const int link : plan_.links()) {
    if (seen_in_[plan_.graph.edge(link).u] != search_) plan_.drop(link);
  }
  for (const int site : joined) plan_.trim(site);
}

void Branches::improve(const Deadline& deadline) {
  drop_strays();
  plan_.keep();
  // After the first pass only the sites at a change are looked at again.
  std::vector<char> stale(plan_.graph.size(), 1);
  for (bool gained = true; std::exchange(gained, false) && !deadline.passed();) {
    std::vector<char> in_tree = links_in_trees();
    const auto attempt = [&](const std::vector<KeyPath>& paths) {
      if (!exchange(paths)) return false;
      for (const int link : plan_.journal()) {
        in_tree[link] = 1;
        stale[plan_.graph.edge(link).u] = stale[plan_.graph.edge(link).v] = 1;
      }
      plan_.keep();
      return gained = true;
    };
    for (int site = 0; site < plan_.graph.size(); ++site) {
      if (std::exchange(stale[site], 0) == 0 || plan_.degree(site) == 0 || !plan_.is_key(site)) continue;
      if (deadline.passed()) return;
      std::vector<KeyPath> star;
      for (const auto& arc : plan_.at(site)) {
        if (in_tree[arc.edge] != 0) star.push_back(plan_.key_path(arc.edge));
      }
      const auto alone = [&](const KeyPath& path) { return site == std::min(path.from, path.to) && attempt({path}); };
      constexpr std::size_t largest_star = 8;
      if (std::ranges::none_of(star, alone) && star.size() > 1 && star.size() <= largest_star) attempt(star);
    }
  }
}

// Leaves the changes in the journal if they gain, and takes them back if not.
bool Branches::exchange(const std::vector<KeyPath>& paths) {
  std::vector<int> ends;
  for (const KeyPath& path : paths) {
    plan_.drop(path);
    ends.insert(ends.end(), {path.from, path.to});
  }
  std::ranges::sort(ends);
  drop_repeats(ends);
  std::erase_if(ends, [&](int site) { return !plan_.touches(site); });
  const std::vector<int> loose = ends;
  bool joined = true;
  while (joined && ends.size() > 1) {
    const std::size_t smallest = smallest_piece(ends);
    joined = join(pieces_[smallest], -plan_.change());
    ends.erase(ends.begin() + static_cast<std::ptrdiff_t>(smallest));
  }
  for (const int site : loose) plan_.trim(site);
  if (joined && plan_.change() < 0) return true;
  plan_.undo();
  return false;
}

// The pieces are explored in step, so that the work is that of the smallest.
std::size_t Branches::smallest_piece(const std::vector<int>& ends) {
  ++search_;
  if (pieces_.size() < ends.size()) pieces_.resize(ends.size());
  for (std::size_t piece = 0; piece < ends.size(); ++piece) {
    pieces_[piece].assign(1, ends[piece]);
    seen_in_[ends[piece]] = search_;
  }
  for (std::size_t step = 0;; ++step) {
    for (std::size_t piece = 0; piece < ends.size(); ++piece) {
      if (step == pieces_[piece].size()) return piece;
      for (const auto& arc : plan_.at(pieces_[piece][step])) {
        if (std::exchange(seen_in_[arc.to], search_) != search_) pieces_[piece].push_back(arc.to);
      }
    }
  }
}

// By a shortest path to any other piece, if that costs less than the budget.
bool Branches::join(const std::vector<int>& piece, double budget) {
  distances_.clear();
  ++search_;
  for (const int site : piece) seen_in_[site] = search_;
  const auto scan = [&](int site, double here) {
    for (const auto [to, link] : plan_.graph.at(site)) {
      const double there = here + plan_.graph.edge(link).cost;
      if (there < budget && seen_in_[to] != search_) distances_.offer(to, there, link);
    }
  };
  for (const int site : piece) scan(site, 0);
  int site = distances_.take();
  for (; site != Distances::none && !plan_.touches(site); site = distances_.take()) scan(site, distances_[site]);
  if (site == Distances::none) return false;
  for (; seen_in_[site] != search_; site = plan_.graph.edge(distances_.via(site)).other(site)) {
    plan_.add(distances_.via(site));
  }
  return true;
}

}  // namespace kconnect
