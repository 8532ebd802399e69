// Finds the heights and tolls of shared_costs.hpp, as the duals of its flows, by the primal-dual method of Chambolle
// and Pock. A step pushes each flow downhill, has each link buy the capacity that their pressure pays for, and raises
// the sites at which flow is left standing. It starts from dual ascent, whose sets are the contours of such heights.
//
// At best this reaches the bound of the cuts. But where a ring must cross many relays, cuts come by the thousand,
// nested and dense, and the simplex method gains little in minutes; a step here costs a few operations a passage.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "graph/flow_regions.hpp"
#include "graph/shared_costs.hpp"
#include "model/deadline.hpp"

namespace kconnect {

class FlowAscent {
 public:
  /// For needs up to 2. The costs of a design, which must not all be 0, set the scale. Keeps a reference to `needs`.
  FlowAscent(const LinkGraph& graph, const Needs& needs, const Design& design, const Deadline& deadline);

  /// Moves the regions, and takes a few dozen steps. Returns a lower bound, which need not be the best so far.
  double advance(const Deadline& deadline);

  /// How much of a link the flows have lately bought.
  struct Use {
    float on_ring = 0;
    float in_all = 0;
  };
  [[nodiscard]] const Use& use(int link) const { return uses_[link]; }
  /// The passages that all steps have pushed.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  /// What a step reads and writes at a stop: its height and toll, carried one step on, and its flow out and in all.
  struct Gauge {
    float height = 0;
    float toll = 0;
    float out = 0;
    float through = 0;
  };
  /// How a stop answers to its flow: by how much each unit too many raises its height and its toll.
  struct Response {
    float rise = 0;
    float supply = 0;
    float toll_rise = 0;
    float most_flow = 0;
  };
  /// What a link lets through from its first end and from its second.
  struct Capacity {
    float forth = 0;
    float back = 0;

    [[nodiscard]] float for_rings() const;
  };

  void choose_order(double mean_link, const Deadline& deadline);
  void start_from_dual_ascent(const Deadline& deadline);
  void prepare_steps();
  void push_flows(int link);
  void raise_stops();
  void balance_weights(double bound);
  [[nodiscard]] double bound_in_units() const;
  static Capacity next_guess(Capacity guess, std::span<const Passage> rings, std::span<const Passage> trees,
                             float budget);

  LinkGraph graph_;  // Its costs are in units.
  const Needs& needs_;
  double unit_;               // The median cost of the design's links.
  std::vector<int> sources_;  // Of each flow.
  std::vector<int> place_;
  std::vector<float> weights_;  // For each flow: a heavy one moves slowly, and its heights quickly.
  std::vector<float> ease_;     // For each link: what a unit of drop adds to a flow of weight 1 in a step.
  FlowRegions regions_;
  std::vector<int> ring_passages_;  // For each link, how many.
  std::vector<Gauge> gauges_;
  std::vector<Response> responses_;
  std::vector<Capacity> capacities_;
  std::vector<Use> uses_;
  float balance_ = 1;  // A factor of all weights.
  float blend_ = 1;    // The latest step's share in the means.
  std::int64_t steps_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace kconnect
