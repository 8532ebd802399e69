#include "presolve/relays/steiner_distances.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <queue>
#include <utility>

namespace kconnect::relays {

SteinerDistances::SteinerDistances(const Residue& residue)
    : near_(most_near * residue.graph().size()),
      count_(residue.graph().size(), 0),
      used_(residue.graph().edge_count(), 0),
      parent_(residue.graph().size()),
      joined_at_(parent_.size(), std::numeric_limits<double>::infinity()),
      joined_as_(parent_.size(), std::numeric_limits<int>::max()) {
  find_near_sites(residue);
  join_regions(residue.graph());
}

void SteinerDistances::find_near_sites(const Residue& residue) {
  struct Label {
    double distance;
    int site;
    int served;
    int link;

    bool operator<(const Label& other) const { return distance > other.distance; }
  };
  const LinkGraph& graph = residue.graph();
  const auto lacks = [&](int site, int served) {
    return count_[site] < most_near && std::ranges::count(near(site), served, &Near::site) == 0;
  };
  std::priority_queue<Label> labels;
  const auto settle = [&](const Label& label) {
    near_[most_near * label.site + count_[label.site]++] = {label.served, label.distance};
    for (const auto [to, link] : graph.at(label.site)) {
      if (residue.is_served(to) || !lacks(to, label.served)) continue;
      labels.push({label.distance + graph.edge(link).cost, to, label.served, link});
    }
  };
  for (int site = 0; site < graph.size(); ++site) {
    if (residue.is_served(site)) settle({0, site, site, -1});
  }
  while (!labels.empty()) {
    const Label label = labels.top();
    labels.pop();
    if (!lacks(label.site, label.served)) continue;
    used_[label.link] = 1;
    settle(label);
  }
}

void SteinerDistances::join_regions(const LinkGraph& graph) {
  std::vector<std::pair<double, int>> borders;
  for (int link = 0; link < graph.edge_count(); ++link) {
    const Edge& edge = graph.edge(link);
    if (near(edge.u).empty() || near(edge.u)[0].site == near(edge.v)[0].site) continue;
    borders.emplace_back(near(edge.u)[0].distance + edge.cost + near(edge.v)[0].distance, link);
  }
  std::ranges::sort(borders);
  std::iota(parent_.begin(), parent_.end(), 0);
  std::vector<int> size(parent_.size(), 1);
  const auto root = [&](int site) {
    for (site = near(site)[0].site; parent_[site] != site;) site = parent_[site];
    return site;
  };
  for (int rank = 0; const auto& [length, link] : borders) {
    int small = root(graph.edge(link).u);
    int large = root(graph.edge(link).v);
    if (small == large) continue;
    if (size[small] > size[large]) std::swap(small, large);
    parent_[small] = large;
    size[large] += size[small];
    joined_at_[small] = length;
    joined_as_[small] = rank++;
    used_[link] = 1;
  }
}

double SteinerDistances::bottleneck(int a, int b) const {
  double longest = 0;
  while (a != b) {
    if (joined_as_[a] > joined_as_[b]) std::swap(a, b);
    longest = joined_at_[a];
    if (parent_[a] == a) break;
    a = parent_[a];
  }
  return longest;
}

double SteinerDistances::between(int u, int v) const {
  double least = std::numeric_limits<double>::infinity();
  for (const Near& a : near(u)) {
    for (const Near& b : near(v)) {
      const double ends = std::max(a.distance, b.distance);
      if (ends < least) least = std::min(least, std::max(ends, bottleneck(a.site, b.site)));
    }
  }
  return least;
}

}  // namespace kconnect::relays
