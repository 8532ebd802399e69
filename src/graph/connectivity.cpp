#include "graph/connectivity.hpp"

#include <algorithm>
#include <numeric>
#include <random>

#include "graph/disjoint_paths.hpp"
#include "kconnect/error.hpp"

namespace kconnect {
namespace menger {
namespace {

/// Indices of failed sites, or of failed links.
using Failed = std::vector<int>;

struct SinglePoints {
  int components = 0;
  Failed sites;
  Failed links;
  std::vector<int> order;  ///< All sites, depth first.
};

SinglePoints single_points(const Network& network) {
  struct Visit {
    int site;
    int by_link;
    std::size_t next_step = 0;
  };
  SinglePoints found;
  std::vector<int> number(network.size());    // In depth-first order, from 1.
  std::vector<int> low(network.size());       // The least number that one link reaches from the site's subtree.
  std::vector<int> detached(network.size());  // The subtrees that hang on the site alone.
  std::vector<Visit> path;
  const auto visit = [&](int site, int by_link) {
    found.order.push_back(site);
    number[site] = low[site] = static_cast<int>(found.order.size());
    path.push_back({site, by_link});
  };
  for (int root = 0; root < network.size(); ++root) {
    if (number[root] != 0) continue;
    ++found.components;
    detached[root] = -1;  // Nothing lies above a root, so its first subtree is cut off from nothing.
    visit(root, -1);
    while (!path.empty()) {
      const Visit top = path.back();
      if (const auto steps = network.steps(top.site); top.next_step < steps.size()) {
        const Network::Step step = steps[path.back().next_step++];
        if (number[step.to] == 0) {
          visit(step.to, step.link);
        } else if (step.link != top.by_link) {
          low[top.site] = std::min(low[top.site], number[step.to]);
        }
        continue;
      }
      path.pop_back();
      if (path.empty()) break;
      const int parent = path.back().site;
      low[parent] = std::min(low[parent], low[top.site]);
      if (low[top.site] > number[parent]) found.links.push_back(top.by_link);
      if (low[top.site] >= number[parent] && ++detached[parent] == 1) found.sites.push_back(parent);
    }
  }
  std::sort(found.sites.begin(), found.sites.end());
  std::sort(found.links.begin(), found.links.end());
  return found;
}

/// The smallest cut so far. Only cuts below `limit` are still of interest.
struct Smallest {
  int limit;
  std::optional<Failed> cut = {};

  void offer(std::optional<Failed> smaller) {
    if (!smaller) return;
    limit = static_cast<int>(smaller->size());
    cut = std::move(smaller);
  }
  /// Flows run only where single_points() found nothing.
  [[nodiscard]] bool settled() const { return limit <= 2; }
};

/// Cuts each site in turn, from the `first` on, off from all the sites before it.
template <class Paths>
void cut_from_earlier(Paths& paths, const std::vector<int>& order, int first, Smallest& smallest) {
  std::vector<char> is_earlier(order.size());
  for (int rank = 0; rank < std::ssize(order) && !smallest.settled(); ++rank) {
    if (rank >= first) smallest.offer(paths.cut(order[rank], is_earlier, smallest.limit));
    is_earlier[order[rank]] = 1;
  }
}

/// Cuts between every two of the `first` sites that share no link. A path to a site is a path to one of its neighbours.
void cut_pairs(const Network& network, SitePaths& paths, const std::vector<int>& order, int first, Smallest& smallest) {
  std::vector<char> is_neighbour(order.size());
  for (int rank = 1; rank < first; ++rank) {
    for (const Network::Step& step : network.steps(order[rank])) is_neighbour[step.to] = 1;
    for (int other = 0; other < rank && !smallest.settled(); ++other) {
      if (is_neighbour[order[other]] == 0) smallest.offer(paths.cut(order[other], is_neighbour, smallest.limit));
    }
    for (const Network::Step& step : network.steps(order[rank])) is_neighbour[step.to] = 0;
  }
}

/// Random, but ascending within rounds that double in length. Each round still finds a random sample of half its
/// size in place, and one search follows another through the same part of memory.
std::vector<int> random_order(int sites) {
  std::vector<int> order(sites);
  std::iota(order.begin(), order.end(), 0);
  std::shuffle(order.begin(), order.end(), std::minstd_rand{});
  for (int end = sites; end > 1; end /= 2) std::sort(order.begin() + end / 2, order.begin() + end);
  return order;
}

std::optional<Failed> evens_test(const Network& network, std::size_t links, const Requirement& requirement) {
  // If there is a cut at all, there is one no larger than the least degree.
  Smallest smallest{requirement.k};
  for (int site = 0; site < network.size(); ++site) {
    smallest.limit = std::min(smallest.limit, static_cast<int>(network.steps(site).size()) + 1);
  }
  const std::vector<int> order = random_order(network.size());
  if (requirement.nodes_fail()) {
    SitePaths paths(network);
    const int first = std::min(smallest.limit, network.size());
    cut_pairs(network, paths, order, first, smallest);
    cut_from_earlier(paths, order, first, smallest);
  } else {
    LinkPaths paths(network, links);
    cut_from_earlier(paths, order, 1, smallest);
  }
  return smallest.cut;
}

/// The network in which site i is order[i].
Network renumbered(std::vector<Link> links, const std::vector<int>& order) {
  std::vector<int> rank(order.size());
  for (int i = 0; i < std::ssize(order); ++i) rank[order[i]] = i;
  for (Link& link : links) link = {rank[link.source], rank[link.target]};
  return {static_cast<int>(order.size()), links};
}

std::optional<Failed> smallest_cut(const Network& network, const std::vector<Link>& links,
                                   const Requirement& requirement) {
  if (requirement.k < 1 || network.size() < 2) return std::nullopt;
  const SinglePoints points = single_points(network);
  if (points.components > 1) return Failed{};
  const Failed& singles = requirement.nodes_fail() ? points.sites : points.links;
  if (requirement.k > 1 && !singles.empty()) return Failed{singles.front()};
  if (requirement.k <= 2) return std::nullopt;

  // In depth-first order, neighbours lie close together in memory.
  std::optional<Failed> cut = evens_test(renumbered(links, points.order), links.size(), requirement);
  if (cut && requirement.nodes_fail()) {
    for (int& site : *cut) site = points.order[site];
    std::sort(cut->begin(), cut->end());
  }
  return cut;
}

/// The working sites outside the largest piece that the failures leave.
std::vector<int> outside_largest_piece(const Network& network, const Failed& sites, const Failed& links) {
  constexpr int unseen = -1;
  constexpr int down = -2;
  std::vector<int> piece(network.size(), unseen);
  for (const int site : sites) piece[site] = down;
  int largest = unseen;
  std::size_t largest_size = 0;
  std::vector<int> members;
  for (int root = 0; root < network.size(); ++root) {
    if (piece[root] != unseen) continue;
    piece[root] = root;
    members.assign(1, root);
    for (std::size_t head = 0; head < members.size(); ++head) {
      for (const Network::Step& step : network.steps(members[head])) {
        if (piece[step.to] != unseen || std::binary_search(links.begin(), links.end(), step.link)) continue;
        piece[step.to] = root;
        members.push_back(step.to);
      }
    }
    if (members.size() > largest_size) {
      largest = root;
      largest_size = members.size();
    }
  }
  std::vector<int> outside;
  for (int site = 0; site < network.size(); ++site) {
    if (piece[site] != largest && piece[site] != down) outside.push_back(site);
  }
  return outside;
}

std::vector<std::pair<int, int>> ends_of(const Failed& failed, const std::vector<Link>& links) {
  std::vector<std::pair<int, int>> ends;
  for (const int link : failed) ends.emplace_back(links[link].source, links[link].target);
  return ends;
}

}  // namespace
}  // namespace menger

std::optional<Witness> find_weakness(int sites, const std::vector<Link>& links, const Requirement& requirement) {
  const menger::Network network(sites, links);
  const auto failed = menger::smallest_cut(network, links, requirement);
  if (!failed) return std::nullopt;
  Witness witness;
  if (requirement.nodes_fail()) {
    witness.failed_nodes = *failed;
    witness.cut_off = menger::outside_largest_piece(network, *failed, {});
  } else {
    witness.failed_links = menger::ends_of(*failed, links);
    witness.cut_off = menger::outside_largest_piece(network, {}, *failed);
  }
  if (witness.cut_off.empty()) throw InternalError("the connectivity test found a cut that splits nothing");
  return witness;
}

std::vector<int> cut_nodes(int sites, const std::vector<Link>& links) {
  return menger::single_points(menger::Network(sites, links)).sites;
}

std::vector<std::pair<int, int>> bridges(int sites, const std::vector<Link>& links) {
  return menger::ends_of(menger::single_points(menger::Network(sites, links)).links, links);
}

}  // namespace kconnect
