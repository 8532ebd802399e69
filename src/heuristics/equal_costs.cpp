#include "heuristics/equal_costs.hpp"

#include <array>
#include <utility>
#include <vector>

namespace kconnect {
namespace {

// The spare link for the unlisted pair, or -1.
int spare_pair(Network& network, int u, int v) {
  const auto edge = network.instance().pair(u, v);
  const int link = edge ? network.include(*edge) : -1;
  return link >= 0 && !network.is_bought(link) ? link : -1;
}

// Replaces ab and cd by ac and bd, if the ends of both old links keep k paths: then no cut falls below k.
bool try_crossing(Network& network, Paths& paths, int first, int second, bool reversed) {
  const Edge ab = network.edge(first);
  const Edge cd = network.edge(second);
  const std::array<int, 4> links{first, second, spare_pair(network, ab.u, reversed ? cd.v : cd.u),
                                 spare_pair(network, ab.v, reversed ? cd.u : cd.v)};
  if (links[2] < 0 || links[3] < 0) return false;
  for (const int link : links) network.flip(link);
  if (paths.between(ab.u, ab.v) == Paths::Verdict::enough && paths.between(cd.u, cd.v) == Paths::Verdict::enough) {
    return true;
  }
  for (const int link : links) network.flip(link);
  return false;
}

}  // namespace

void pair_needed_ends(Network& network, Paths& paths, Random& random, const Deadline& deadline) {
  std::vector<int> room(network.size(), network.k());
  std::vector<int> ends;
  for (const int site : random.permutation(network.size())) {
    if (deadline.passed()) return;
    room[site] = network.k() - paths.fan(site, room);
    ends.insert(ends.end(), room[site], site);
  }
  random.shuffle(ends);
  constexpr int attempts = 30;
  std::vector<int> bought;
  const auto use_end = [&](int index) {
    ends[index] = ends.back();
    ends.pop_back();
  };
  while (!ends.empty()) {
    const int site = ends.back();
    ends.pop_back();
    for (int attempt = 0; attempt < attempts; ++attempt) {
      const int index = ends.empty() ? -1 : random.below(ends.size());
      const int link = spare_pair(network, site, index < 0 ? random.below(network.size()) : ends[index]);
      if (link >= 0) {
        network.buy(link);
        bought.push_back(link);
        if (index >= 0) use_end(index);
        break;
      }
      // The ends that are left may all be neighbours: take over one end of an earlier link, and pair its other anew.
      if (bought.empty() || attempt < attempts / 2) continue;
      int& earlier = bought[random.below(bought.size())];
      const Edge old = network.edge(earlier);
      const int kept = spare_pair(network, site, old.u);
      const int other = index < 0 || kept < 0 ? -1 : spare_pair(network, ends[index], old.v);
      if (other < 0 || other == kept) continue;
      network.sell(std::exchange(earlier, kept));
      network.buy(kept);
      network.buy(other);
      bought.push_back(other);
      use_end(index);
      break;
    }
  }
}

bool cross_links(Network& network, const Paths& paths, Random& random) {
  std::vector<int> inside;
  std::vector<int> outside;
  for (int link = 0; link < network.links(); ++link) {
    if (network.is_fixed(link) || !network.is_bought(link)) continue;
    const Edge& edge = network.edge(link);
    const bool touches_inside = paths.inside(edge.u) || paths.inside(edge.v);
    const bool touches_outside = paths.beyond(edge.u) || paths.beyond(edge.v);
    if (touches_inside && !touches_outside) inside.push_back(link);
    if (paths.beyond(edge.u) && paths.beyond(edge.v)) outside.push_back(link);
  }
  constexpr int attempts = 20;
  Paths trial(network);
  for (int attempt = 0; attempt < attempts && !inside.empty() && !outside.empty(); ++attempt) {
    const int first = random.pick(inside);
    if (try_crossing(network, trial, first, random.pick(outside), attempt % 2 == 1)) return true;
  }
  return false;
}

}  // namespace kconnect
