#include "graph/mixed_paths.hpp"

#include <algorithm>
#include <limits>

namespace kconnect::menger {

MixedPaths::MixedPaths(const std::vector<Link>& links, const std::vector<char>& can_fail)
    : target_(can_fail.size(), Target::no),
      first_(2 * can_fail.size(), -1),
      reached_by_(first_.size()),
      reached_in_(first_.size(), 0) {
  for (int site = 0; site < std::ssize(can_fail); ++site) {
    add_arc(2 * site, 2 * site + 1, can_fail[site] != 0 ? 1 : std::numeric_limits<int>::max());
  }
  for (const Link& link : links) {
    add_arc(2 * link.source + 1, 2 * link.target, 1);
    add_arc(2 * link.target + 1, 2 * link.source, 1);
  }
}

void MixedPaths::add_arc(int tail, int head, int room) {
  const auto index = static_cast<int>(arcs_.size());
  arcs_.push_back({head, first_[tail], room});
  arcs_.push_back({tail, first_[head], 0});
  first_[tail] = index;
  first_[head] = index + 1;
}

std::optional<Failure> MixedPaths::cut(int source, int wanted) {
  int paths = 0;
  while (paths < wanted && augment(source)) ++paths;
  for (const int arc : used_) send(arc ^ 1);
  used_.clear();
  return paths < wanted ? std::optional(saturated()) : std::nullopt;
}

void MixedPaths::send(int arc) {
  --arcs_[arc].room;
  ++arcs_[arc ^ 1].room;
}

// Follows the arc if it can. True if that reaches a target, which is then the last node reached. A site is passed
// through at once, so that a search need not look at all the links of a hub to find one.
bool MixedPaths::reach(int arc) {
  const int node = arcs_[arc].head;
  if (arcs_[arc].room == 0 || reached_in_[node] == search_) return false;
  reached_in_[node] = search_;
  reached_by_[node] = arc;
  reached_.push_back(node);
  if (node % 2 == 1) return target_[node / 2] == Target::yes;
  return target_[node / 2] == Target::even_if_it_can_fail || reach(node);  // Arc 2v leads through site v.
}

bool MixedPaths::augment(int source) {
  const int start = 2 * source + 1;
  reached_in_[start] = ++search_;
  reached_.assign(1, start);
  for (std::size_t next = 0; next < reached_.size(); ++next) {
    for (int arc = first_[reached_[next]]; arc >= 0; arc = arcs_[arc].next) {
      if (!reach(arc)) continue;
      for (int at = reached_.back(); at != start; at = arcs_[reached_by_[at] ^ 1].head) {
        send(used_.emplace_back(reached_by_[at]));
      }
      return true;
    }
  }
  return false;
}

// The arcs out of what the last search reached.
Failure MixedPaths::saturated() const {
  const auto reached = [&](int node) { return reached_in_[node] == search_; };
  const auto first_link_arc = static_cast<int>(first_.size());
  Failure failure;
  for (const int node : reached_) {
    if (node % 2 == 0 && !reached(node + 1)) failure.sites.push_back(node / 2);
    for (int arc = first_[node]; node % 2 == 1 && arc >= first_link_arc; arc = arcs_[arc].next) {
      const int head = arcs_[arc].head;
      if (!reached(head) && !reached(head + 1)) failure.links.push_back((arc - first_link_arc) / 4);
    }
  }
  std::ranges::sort(failure.sites);
  std::ranges::sort(failure.links);
  return failure;
}

std::vector<int> MixedPaths::side() const {
  std::vector<int> sites;
  for (const int node : reached_) {
    if (node % 2 == 1) sites.push_back(node / 2);
  }
  return sites;
}

}  // namespace kconnect::menger
