// Exact separation of cuts and node cuts, in Even's order: each site sends a flow of k to all the sites before it.
// The first site on the far side of a violated cut must fall short. For node cuts each site is split into an arc of
// capacity 1, so a minimum cut chooses Z itself, of any size; the first k sites are then tested pair by pair. In
// breadth-first order most flows are short. For k = 2 the support is nearly a ring and each would go all the way round,
// so the order is random: the j-th flow then reaches about n/j sites. For large k the site that is most strongly tied
// to those before it comes next, so that the first k are nearly a clique, and few of their pairs need a test.
#include <algorithm>
#include <numeric>
#include <queue>
#include <utility>

#include "graph/local_flow.hpp"
#include "inequalities/partition.hpp"
#include "separation/separators.hpp"

namespace kconnect {
namespace {

std::vector<int> by_strongest_tie(const Support& support, const std::vector<int>& starts) {
  std::vector<int> order;
  std::vector<double> tie(support.size(), 0);  // To the sites in the order; -1 for those.
  std::priority_queue<std::pair<double, int>> strongest;
  for (const int start : starts) {
    for (strongest.emplace(0, start); !strongest.empty();) {
      const int site = strongest.top().second;
      strongest.pop();
      if (std::exchange(tie[site], -1) < 0) continue;
      order.push_back(site);
      for (const auto& arc : support.graph.at(site)) {
        if (tie[arc.to] >= 0) strongest.emplace(tie[arc.to] += support.x[arc.edge], arc.to);
      }
    }
  }
  return order;
}

std::vector<int> flow_order(Round& round) {
  const Support& support = round.support;
  std::vector<int> shuffled(support.size());
  std::iota(shuffled.begin(), shuffled.end(), 0);
  std::shuffle(shuffled.begin(), shuffled.end(), round.random);
  if (support.requirement.across() <= 2) return shuffled;
  if (support.requirement.across() >= large_k) return by_strongest_tie(support, shuffled);

  std::vector<int> order;
  std::vector<char> reached(support.size(), 0);
  const auto reach = [&](int site) {
    if (std::exchange(reached[site], 1) == 0) order.push_back(site);
  };
  std::size_t next = 0;
  for (const int start : shuffled) {
    for (reach(start); next < order.size(); ++next) {
      for (const auto& arc : support.graph.at(order[next])) reach(arc.to);
    }
  }
  return order;
}

int entrance(int site) { return 2 * site; }
int exit_of(int site) { return 2 * site + 1; }

bool is_ours(const Round& round, int turn) { return round.half_of_flows.value_or(turn % 2) == turn % 2; }

double enough_flow(const Round& round) { return round.support.requirement.across() - 2 * least_violation; }

/// Once a violated row is known, the flows need not be complete, and the long ones of a large problem can wait.
bool enough_for_now(const Round& round, const LocalFlow& flow) {
  const std::int64_t patience = 1'000'000 + std::int64_t{50} * round.support.size();
  return round.over() || (!round.violated.empty() && flow.work() > patience);
}

/// A violated cut that such a link crosses stays violated when one of its ends fails, so the pair needs no test.
bool wholly_linked(const Support& support, int site, int other) {
  return support.surplus(site) > -least_violation && support.surplus(other) > -least_violation &&
         std::ranges::any_of(support.graph.at(site),
                             [&](const auto& arc) { return arc.to == other && support.x[arc.edge] == 1; });
}

void offer_node_cut(Round& round, const LocalFlow& flow) {
  std::vector<int> set;
  std::vector<int> failed;
  for (const int node : flow.source_side()) {
    const int site = node / 2;
    if (node == exit_of(site)) {
      set.push_back(site);
    } else if (!flow.on_source_side(exit_of(site))) {
      failed.push_back(site);
    }
  }
  round.offer(make_cut(round.support.size(), round.support.requirement, std::move(set), failed));
}

}  // namespace

void separate_cuts(Round& round) {
  const Support& support = round.support;
  LocalFlow flow(support.size());
  for (int edge = 0; edge < support.graph.edge_count(); ++edge) {
    flow.add_arc(support.graph.edge(edge).u, support.graph.edge(edge).v, support.x[edge], support.x[edge]);
  }
  const std::vector<int> order = flow_order(round);
  for (int next = 1; next < support.size() && !enough_for_now(round, flow); ++next) {
    flow.set_sink(order[next - 1], true);
    if (!is_ours(round, next) || flow.push(order[next], enough_flow(round)) >= enough_flow(round)) continue;
    round.offer(make_cut(support.size(), support.requirement, flow.source_side()));
  }
}

void separate_node_cuts(Round& round) {
  const Support& support = round.support;
  LocalFlow flow(2 * support.size());
  for (int edge = 0; edge < support.graph.edge_count(); ++edge) {
    const Edge& link = support.graph.edge(edge);
    flow.add_arc(exit_of(link.u), entrance(link.v), support.x[edge], 0);
    flow.add_arc(exit_of(link.v), entrance(link.u), support.x[edge], 0);
  }
  for (int site = 0; site < support.size(); ++site) flow.add_arc(entrance(site), exit_of(site), 1, 0);
  const auto test = [&](int site) {
    if (flow.push(exit_of(site), enough_flow(round)) < enough_flow(round)) offer_node_cut(round, flow);
  };

  const std::vector<int> order = flow_order(round);
  const int k = support.requirement.across();
  for (int first = 0; first < k; ++first) {
    flow.set_sink(entrance(order[first]), true);
    for (int second = first + 1; second < k && !round.over(); ++second) {
      if (is_ours(round, second) && !wholly_linked(support, order[first], order[second])) test(order[second]);
    }
    flow.set_sink(entrance(order[first]), false);
  }
  for (int next = 0; next < support.size() && !enough_for_now(round, flow); ++next) {
    if (next >= k && is_ours(round, next)) test(order[next]);
    flow.set_sink(exit_of(order[next]), true);
  }
}

}  // namespace kconnect
