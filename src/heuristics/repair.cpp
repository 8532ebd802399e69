#include "heuristics/repair.hpp"

#include <algorithm>
#include <climits>
#include <cstdint>
#include <utility>

namespace kconnect {

void fill_degrees(Network& network, const std::vector<int>& links) {
  for (const int link : links) {
    const Edge& edge = network.edge(link);
    if (!network.is_bought(link) && network.surplus(edge.u) < 0 && network.surplus(edge.v) < 0) network.buy(link);
  }
  for (int site = 0; site < network.size(); ++site) {
    while (network.surplus(site) < 0) {
      int best = -1;
      for (const Network::Option& option : network.options(site)) {
        if (network.is_bought(option.link)) continue;
        if (best < 0 || network.edge(option.link).cost < network.edge(best).cost) best = option.link;
      }
      if (best < 0) break;
      network.buy(best);
    }
  }
}

bool mend_cuts(Network& network, Paths& paths, Random& random, const Deadline& deadline,
               const std::function<bool()>& mend) {
  std::vector<int> order = random.permutation(network.size());
  // Sorting within stretches of doubling length keeps the sites spread out, and is kinder to the cache.
  for (int from = 256; from < network.size(); from *= 2) {
    std::sort(order.begin() + from, order.begin() + std::min(2 * from, network.size()));
  }
  const int first = network.instance().requirement().most_failed_sites() + 1;
  std::vector<int> room(network.size(), network.k());
  for (int index = network.size() - 1; index > 0; --index) {
    const int site = order[index];
    room[site] = 0;
    for (int earlier = 0; index < first && earlier < index; ++earlier) {
      while (paths.between(order[earlier], site) != Paths::Verdict::enough) {
        if (deadline.passed() || !mend()) return false;
      }
      if (deadline.passed()) return false;
    }
    while (index >= first && paths.fan(site, room) < network.k()) {
      if (deadline.passed() || !mend()) return false;
    }
    if (index % 16 == 0 && deadline.passed()) return false;
  }
  return true;
}

bool buy_way_across(Network& network, Paths& paths, const std::function<double(int)>& weight) {
  const std::vector<int> links = paths.lightest_way_across(weight);
  for (const int link : links) network.buy(link);
  return !links.empty();
}

void sell_needless(Network& network, Paths& paths, const std::function<int(double)>& effort, const Deadline& deadline) {
  std::vector<int> links;
  for (int link = 0; link < network.links(); ++link) {
    if (network.is_bought(link) && !network.is_fixed(link)) links.push_back(link);
  }
  std::stable_sort(links.begin(), links.end(),
                   [&](int a, int b) { return network.edge(a).cost > network.edge(b).cost; });
  constexpr std::int64_t work_at_any_size = 2'000'000;
  constexpr std::int64_t work_per_path = 20;
  constexpr int short_search = 100;
  const std::int64_t work_limit = paths.work() + work_at_any_size + work_per_path * network.k() * network.size();
  for (const int link : links) {
    const Edge& edge = network.edge(link);
    if (network.surplus(edge.u) <= 0 || network.surplus(edge.v) <= 0) continue;
    if (deadline.passed()) return;
    const int allowed = std::min(effort(edge.cost), paths.work() < work_limit ? INT_MAX : short_search * network.k());
    network.sell(link);
    if (paths.between(edge.u, edge.v, allowed) != Paths::Verdict::enough) network.buy(link);
  }
}

std::vector<int> by_reduced_cost(const Network& network) {
  std::vector<std::pair<double, int>> ranked;
  for (int link = 0; link < network.links(); ++link) {
    if (!network.is_fixed(link)) ranked.emplace_back(network.reduced_cost(link), link);
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<int> links;
  links.reserve(ranked.size());
  for (const auto& entry : ranked) links.push_back(entry.second);
  return links;
}

}  // namespace kconnect
