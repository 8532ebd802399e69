#include "presolve/relays/extensions.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace kconnect::relays {
namespace {

constexpr int deepest_extension = 5;
constexpr int effort_for_a_test = 150;
constexpr int close_sites = 32;
constexpr int most_ways_on = 4;
/// A sum must be shorter by this share, which its rounding cannot explain.
constexpr double surely_shorter = 1 - 1e-14;

}  // namespace

Extensions::Extensions(const Residue& residue, const ReducedCosts& reduced)
    : residue_(residue),
      graph_(residue.graph()),
      reduced_(reduced),
      steiner_(residue),
      close_(graph_.size()),
      spans_(most_nodes, std::vector<double>(most_nodes)) {
  Distances distances(graph_.size());
  for (int start = 0; start < graph_.size(); ++start) {
    distances.clear();
    distances.offer(start, 0);
    auto& close = close_[start];
    for (int site = distances.take(); site != Distances::none && std::ssize(close) < close_sites;
         site = distances.take()) {
      close.emplace_back(site, distances[site]);
      if (std::ssize(graph_.at(site)) > close_sites) continue;
      for (const auto [to, link] : graph_.at(site)) distances.offer(to, distances[site] + graph_.edge(link).cost);
    }
    std::ranges::sort(close);
  }
}

double Extensions::distance(int u, int v) const {
  for (const auto& [from, to] : {std::pair(u, v), std::pair(v, u)}) {
    const auto found = std::ranges::lower_bound(close_[from], std::pair(to, 0.0));
    if (found != close_[from].end() && found->first == to) return std::min(found->second, steiner_.between(u, v));
  }
  return steiner_.between(u, v);
}

void Extensions::push(int parent, LinkGraph::Arc arc) {
  for (std::size_t node = 0; node < tree_.size(); ++node)
    spans_[tree_.size()][node] = distance(arc.to, tree_[node].site);
  ++tree_[parent].degree;
  tree_.push_back({arc.to, parent, arc.edge, 1});
}

void Extensions::pop() {
  --tree_[tree_.back().parent].degree;
  tree_.pop_back();
}

bool Extensions::rules_out_link(int link) {
  const Edge& edge = graph_.edge(link);
  return rules_out_star(edge.u, {{edge.v, link}});
}

bool Extensions::rules_out_passage(int relay, LinkGraph::Arc first, LinkGraph::Arc second) {
  return rules_out_star(relay, {first, second});
}

bool Extensions::rules_out_branching(int relay) {
  const auto arcs = graph_.at(relay);
  std::vector<LinkGraph::Arc> star;
  for (unsigned members = 0; members < 1U << arcs.size(); ++members) {
    star.clear();
    for (std::size_t index = 0; index < arcs.size(); ++index) {
      if ((members >> index & 1U) != 0) star.push_back(arcs[index]);
    }
    if (star.size() >= 3 && !rules_out_star(relay, star)) return false;
  }
  return true;
}

bool Extensions::rules_out_star(int centre, const std::vector<LinkGraph::Arc>& arcs) {
  tree_.assign(1, {centre, -1, -1, 0});
  for (const LinkGraph::Arc& arc : arcs) push(0, arc);
  effort_left_ = effort_for_a_test;
  return ruled_out(1, 0);
}

// The nodes from `first_new` on have not been tested yet. Every node but a leaf has all the links that the design has.
bool Extensions::ruled_out(int first_new, int depth) {
  const auto size = static_cast<int>(tree_.size());
  if (is_too_dear()) return true;
  for (int leaf = first_new; leaf < size; ++leaf) {
    if (has_long_stretch(leaf)) return true;
  }
  if (has_shorter_tree()) return true;
  if (depth == deepest_extension) return false;
  // Going on at the newest leaves keeps the search narrow; at the start, any leaf is new.
  for (int leaf = size - 1; leaf >= (depth == 0 ? 0 : first_new) && effort_left_ > 0; --leaf) {
    if (tree_[leaf].degree == 1 && !residue_.is_served(tree_[leaf].site) && no_way_on(leaf, depth + 1)) return true;
  }
  return false;
}

bool Extensions::no_way_on(int leaf, int depth) {
  const auto size = static_cast<int>(tree_.size());
  if (size == most_nodes) return false;
  std::array<LinkGraph::Arc, most_ways_on> ways{};
  int count = 0;
  for (const LinkGraph::Arc& arc : graph_.at(tree_[leaf].site)) {
    if (std::ranges::count(tree_, arc.to, &Node::site) > 0) continue;
    // A link that is too dear by itself is so beside others too.
    ++tree_[leaf].degree;
    tree_.push_back({arc.to, leaf, arc.edge, 1});
    const bool too_dear = is_too_dear(leaf);
    pop();
    if (too_dear) continue;
    if (count == most_ways_on) return false;
    ways.at(count++) = arc;
  }
  if (size + count > most_nodes) return false;
  for (unsigned members = 1; members < 1U << count; ++members) {
    if (--effort_left_ < 0) return false;
    for (int index = 0; index < count; ++index) {
      if ((members >> index & 1U) != 0) push(leaf, ways.at(index));
    }
    const bool out = ruled_out(size, depth);
    while (std::ssize(tree_) > size) pop();
    if (!out) return false;
  }
  return true;
}

bool Extensions::has_long_stretch(int leaf) const {
  // For each node: the longest stretch on the way from the leaf, and the one that is still open there.
  std::array<double, most_nodes> longest{};
  std::array<double, most_nodes> open{};
  std::array<bool, most_nodes> reached{};
  const auto step = [&](int from, int to, double cost) {
    open.at(to) = (tree_[from].degree == 2 ? open.at(from) : 0) + cost;
    longest.at(to) = std::max(longest.at(from), open.at(to));
    reached.at(to) = true;
    return to < leaf && spans_[leaf][to] < surely_shorter * longest.at(to);
  };
  for (int node = leaf; node != 0; node = tree_[node].parent) {
    if (step(node, tree_[node].parent, length(node))) return true;
  }
  for (int node = 1; node < leaf; ++node) {
    if (!reached.at(node) && step(tree_[node].parent, node, length(node))) return true;
  }
  return false;
}

bool Extensions::has_shorter_tree() const {
  std::array<int, most_nodes> leaves{};
  std::array<double, most_nodes> nearest{};
  int count = 0;
  double saving = 0;
  for (int node = 0; node < std::ssize(tree_); ++node) {
    if (node > 0) saving += length(node);
    if (tree_[node].degree == 1) leaves.at(count++) = node;
  }
  nearest.fill(Distances::far);
  double spent = 0;
  for (int joined = leaves.at(--count); count > 0;) {
    int next = 0;
    for (int index = 0; index < count; ++index) {
      const auto [earlier, later] = std::minmax(joined, leaves.at(index));
      nearest.at(index) = std::min(nearest.at(index), spans_[later][earlier]);
      if (nearest.at(index) < nearest.at(next)) next = index;
    }
    spent += nearest.at(next);
    joined = leaves.at(next);
    leaves.at(next) = leaves.at(--count);
    nearest.at(next) = nearest.at(count);
  }
  return spent < surely_shorter * saving;
}

// The root lies beyond a leaf, or beyond the node `unfinished`, whose other links are not known.
bool Extensions::is_too_dear(int unfinished) const {
  // The reduced cost of the tree if it is directed away from each node.
  std::array<double, most_nodes> from{};
  double onward = 0;
  for (int node = 0; node < std::ssize(tree_); ++node) {
    if (tree_[node].degree == 1) onward += reduced_.to_served[tree_[node].site];
    if (node > 0) from[0] += reduced_.ascent.reduced_cost(tree_[node].link, tree_[tree_[node].parent].site);
  }
  for (int node = 0; node < std::ssize(tree_); ++node) {
    const auto& [site, parent, link, degree] = tree_[node];
    if (node > 0) {
      from.at(node) = from.at(parent) - reduced_.ascent.reduced_cost(link, tree_[parent].site) +
                      reduced_.ascent.reduced_cost(link, site);
    }
    if (degree != 1 && node != unfinished) continue;
    const double others = onward - (degree == 1 ? reduced_.to_served[site] : 0);
    if (reduced_.from_root[site] + from.at(node) + others <= reduced_.room) return false;
  }
  return true;
}

}  // namespace kconnect::relays
