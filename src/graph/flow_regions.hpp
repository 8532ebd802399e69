// Where each of many flows may run, kept by site and by link, so that a pass over the links reads memory in order.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "graph/link_graph.hpp"

namespace kconnect {

/// A site in one flow's region.
struct Stop {
  int flow = 0;
  float height = 0;
  float toll = 0;
  float mean_height = 0;
  float mean_toll = 0;
  bool is_source = false;
};

/// A link in one flow's region, from the stop at its first end to that at its second.
struct Passage {
  int from;
  int to;
  float weight;
  float amount;
};

struct FlowRegions {
  /// This stop stands for all that lies outside a region, where its flow may end.
  static constexpr int outside = 0;

  [[nodiscard]] int flow_of(const Passage& passage) const {
    return stops[passage.from == outside ? passage.to : passage.from].flow;
  }
  [[nodiscard]] std::span<Passage> along(int link) {
    return {passages.data() + first_passage[link], passages.data() + first_passage[link + 1]};
  }

  /// The regions that hold the stops which have a height or carry flow, and their neighbours. `ends_at(flow, site)`
  /// says where a flow goes no further. The stops and passages that stay keep their values; the weights are left unset.
  [[nodiscard]] FlowRegions moved(const LinkGraph& graph, const std::function<bool(int, int)>& ends_at) const;

  std::vector<Stop> stops = {Stop{}};  ///< By site, and then by flow.
  std::vector<int> first_stop = {1};
  std::vector<Passage> passages = {};  ///< By link, and then by flow.
  std::vector<int> first_passage = {0};
};

}  // namespace kconnect
