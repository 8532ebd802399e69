#include "heuristics/tour.hpp"

#include <algorithm>
#include <utility>

namespace kconnect {

Tour::Tour(std::vector<int> order) : order_(std::move(order)), place_(order_.size()) {
  for (int at = 0; at < size(); ++at) place_[order_[at]] = at;
}

int Tour::place_of(int end) const {
  const int segment = end / 2;
  if (end % 2 == 1) return cuts_[segment + 1 == std::ssize(cuts_) ? 0 : segment + 1];
  return cuts_[segment] + 1 == size() ? 0 : cuts_[segment] + 1;
}

int Tour::length(int segment) const {
  return (segment + 1 == std::ssize(cuts_) ? cuts_.front() + size() : cuts_[segment + 1]) - cuts_[segment];
}

int Tour::free_end_at(int site) const {
  const auto next_cut = std::lower_bound(cuts_.begin(), cuts_.end(), place_[site]);
  const int first = 2 * static_cast<int>((next_cut == cuts_.begin() ? cuts_.end() : next_cut) - cuts_.begin() - 1);
  return joined_[first] < 0 && place_of(first) == place_[site] ? first : first + 1;
}

bool Tour::plan(const Network& network, const std::vector<int>& links) {
  cuts_.clear();
  for (const int link : links) {
    if (!network.is_bought(link)) continue;
    const auto [low, high] = std::minmax(place_[network.edge(link).u], place_[network.edge(link).v]);
    cuts_.push_back(high - low == 1 ? low : high);
  }
  if (cuts_.empty()) return false;
  std::sort(cuts_.begin(), cuts_.end());
  joined_.assign(2 * cuts_.size(), -1);
  for (const int link : links) {
    if (network.is_bought(link)) continue;
    const int a = free_end_at(network.edge(link).u);
    const int b = free_end_at(network.edge(link).v);
    joined_[a] = b;
    joined_[b] = a;
  }
  int segments = 1;
  for (int end = joined_[1]; end != 0; end = joined_[end ^ 1]) ++segments;
  return segments == std::ssize(cuts_);
}

void Tour::apply() {
  int longest = 0;
  for (int segment = 1; segment < std::ssize(cuts_); ++segment) {
    if (length(segment) > length(longest)) longest = segment;
  }
  moved_.clear();
  for (int end = joined_[2 * longest + 1]; end != 2 * longest; end = joined_[end ^ 1]) {
    const auto first = order_.begin() + place_of(end & ~1);
    const int count = length(end / 2);
    const auto unwrapped = std::min<std::ptrdiff_t>(count, order_.end() - first);
    moved_.insert(moved_.end(), first, first + unwrapped);
    moved_.insert(moved_.end(), order_.begin(), order_.begin() + (count - unwrapped));
    if (end % 2 == 1) std::reverse(moved_.end() - count, moved_.end());
  }
  int at = place_of(2 * longest + 1);
  for (const int site : moved_) {
    if (++at == size()) at = 0;
    order_[at] = site;
    place_[site] = at;
  }
}

std::vector<int> walk(const Network& network) {
  std::vector<int> order;
  std::vector<bool> seen(network.size(), false);
  std::vector<Network::Arc> stack{{0, -1}};
  while (!stack.empty()) {
    const int site = stack.back().to;
    stack.pop_back();
    if (seen[site]) continue;
    seen[site] = true;
    order.push_back(site);
    const auto first = stack.insert(stack.end(), network.arcs(site).begin(), network.arcs(site).end());
    std::sort(first, stack.end(), [&](const Network::Arc& a, const Network::Arc& b) {
      return std::pair(network.edge(a.link).cost, a.link) > std::pair(network.edge(b.link).cost, b.link);
    });
  }
  return order;
}

std::optional<Design> shortcut_to_tour(const Network& network) {
  const std::vector<int> order = walk(network);
  Design tour;
  int previous = order.back();
  for (const int site : order) {
    const auto edge = network.candidate(std::exchange(previous, site), site);
    if (!edge) return std::nullopt;
    tour.push_back(*edge);
  }
  return tour;
}

}  // namespace kconnect
