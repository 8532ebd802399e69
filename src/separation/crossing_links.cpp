#include "separation/crossing_links.hpp"

#include <algorithm>
#include <bit>

namespace kconnect {
namespace {

constexpr int in_rest = -1;

int part_at(const RangedParts& parts, int place) {
  const auto range = std::ranges::upper_bound(parts.ranges, place, {}, &RangedParts::Range::end);
  return range != parts.ranges.end() && range->begin <= place ? range->part : in_rest;
}

}  // namespace

CrossingLinks::CrossingLinks(const LinkGraph& links, const HeaviestForest& forest)
    : links_(links),
      forest_(forest),
      leaves_(static_cast<int>(std::bit_ceil(static_cast<unsigned>(links.size())))),
      tree_(2 * static_cast<std::size_t>(leaves_), {links.size(), -1}) {
  const auto widen = [&](int node, const Reach& reach) {
    tree_[node] = {std::min(tree_[node].lowest, reach.lowest), std::max(tree_[node].highest, reach.highest)};
  };
  for (const Edge& link : links.edges()) {
    const int u = forest.place_of(link.u);
    const int v = forest.place_of(link.v);
    widen(leaves_ + u, {v, v});
    widen(leaves_ + v, {u, u});
  }
  for (int node = 2 * leaves_ - 1; node > 1; --node) widen(node / 2, tree_[node]);
}

std::optional<std::vector<Edge>> CrossingLinks::find(const RangedParts& parts, int most) const {
  std::vector<Edge> found;
  const auto take_links_at = [&](int place, int part) {
    for (const auto& arc : links_.at((*parts.order)[place])) {
      if (std::ranges::find(parts.failed, arc.to) != parts.failed.end()) continue;
      if (part_at(parts, forest_.place_of(arc.to)) < part) found.push_back(links_.edge(arc.edge));
    }
  };
  std::vector<int> nodes;
  for (const auto& [begin, end, part] : parts.ranges) {
    for (int low = leaves_ + begin, high = leaves_ + end; low < high; low /= 2, high /= 2) {
      if (low % 2 == 1) nodes.push_back(low++);
      if (high % 2 == 1) nodes.push_back(--high);
    }
    while (!nodes.empty()) {
      const int node = nodes.back();
      nodes.pop_back();
      if (tree_[node].lowest >= begin && tree_[node].highest < end) continue;
      if (node < leaves_) {
        nodes.insert(nodes.end(), {2 * node, 2 * node + 1});
        continue;
      }
      take_links_at(node - leaves_, part);
      if (std::ssize(found) > most) return std::nullopt;
    }
  }
  return found;
}

}  // namespace kconnect
