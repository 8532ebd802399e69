#include "graph/flow_ascent.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "graph/distances.hpp"
#include "graph/dual_ascent.hpp"

namespace kconnect {
namespace {

/// The flows above some level press on it with sum - level · weight.
struct Pressure {
  void add(float amount, float level, float flow_weight) {
    const float counted = flow_weight * static_cast<float>(amount > level);
    sum += counted * amount;
    weight += counted;
  }
  Pressure operator+(const Pressure& other) const { return {sum + other.sum, weight + other.weight}; }
  /// The level at which that is the budget. No flow has a use for 2.
  [[nodiscard]] float level_for(float budget) const {
    return sum > budget ? std::min((sum - budget) / weight, 2.0F) : 0;
  }

  float sum = 0;
  float weight = 0;
};

/// Of the links that cost anything.
double median_cost(Design design) {
  std::erase_if(design, [](const Edge& link) { return link.cost == 0; });
  const auto middle = design.begin() + std::ssize(design) / 2;
  std::ranges::nth_element(design, middle, {}, &Edge::cost);
  return middle->cost;
}

float above_zero(float value) { return (value + std::abs(value)) / 2; }  // Without a branch.

/// It stays clear of the subnormal numbers, which are slow.
float blended(float mean, float value, float share) { return mean + share * (value + 1e-20F - mean); }

}  // namespace

float FlowAscent::Capacity::for_rings() const { return std::min(std::min(forth, back), 0.5F); }

FlowAscent::FlowAscent(const LinkGraph& graph, const Needs& needs, const Design& design, const Deadline& deadline)
    : needs_(needs), unit_(median_cost(design)), capacities_(graph.edge_count()), uses_(graph.edge_count()) {
  constexpr double dearest = 1e7;
  constexpr double usual_ease = 0.35;
  constexpr double long_link = 30;
  std::vector<Edge> links = graph.edges();
  for (Edge& link : links) {
    link.cost = std::min(link.cost / unit_, dearest);
    ease_.push_back(static_cast<float>(usual_ease * long_link / (long_link + link.cost)));
  }
  graph_ = LinkGraph(graph.size(), std::move(links));
  choose_order(std::min(cost_of(design) / static_cast<double>(design.size()) / unit_, dearest), deadline);
  place_ = places_of(sources_, needs);
  start_from_dual_ascent(deadline);
}

// Each source is the farthest from those before it, which keeps the regions small. A long way calls for great heights,
// and so do links that are far dearer than most.
void FlowAscent::choose_order(double mean_link, const Deadline& deadline) {
  constexpr double weight_of_a_tree = 0.25;
  for (const std::vector<int>& served : needs_.served) sources_.insert(sources_.end(), served.begin(), served.end());
  std::ranges::stable_sort(sources_, {}, [&](int site) { return -needs_.need[site]; });
  weights_.assign(sources_.size(), 1);
  Distances distances(graph_.size());
  for (auto next = sources_.begin(); next != sources_.end() && !deadline.passed(); ++next) {
    const auto rank = [&](int site) { return std::pair(needs_.need[site], distances[site]); };
    std::iter_swap(next, std::ranges::max_element(next, sources_.end(), {}, rank));
    const double weight =
        std::sqrt((distances[*next] + 1) * (mean_link + 0.1)) * (needs_.need[*next] == 2 ? 1 : weight_of_a_tree);
    weights_[next - sources_.begin()] = static_cast<float>(weight);
    distances.offer(*next, 0);
    for (int site = distances.take(); site != Distances::none; site = distances.take()) {
      for (const auto [to, link] : graph_.at(site)) distances.offer(to, distances[site] + graph_.edge(link).cost);
    }
  }
}

// A set is a contour of the first flow that starts in it.
void FlowAscent::start_from_dual_ascent(const Deadline& deadline) {
  std::vector<int> flow_from(graph_.size(), graph_.size());
  std::vector<std::vector<Stop>> stops_at(graph_.size());
  std::vector<int> roots;
  std::vector<int> others;
  for (int flow = 0; flow < std::ssize(sources_); ++flow) {
    flow_from[sources_[flow]] = flow;
    if (place_[sources_[flow]] == 0) {
      roots.push_back(sources_[flow]);
    } else {
      others.push_back(sources_[flow]);
      stops_at[sources_[flow]].push_back({.flow = flow, .is_source = true});
    }
  }
  DualAscent(graph_).raise(needs_.need, roots, others, deadline, [&](const DualAscent::Cut& cut) {
    const int flow = flow_from[std::ranges::min(cut.set, {}, [&](int site) { return flow_from[site]; })];
    for (const int site : cut.set) {
      std::vector<Stop>& stops = stops_at[site];
      auto stop = std::ranges::lower_bound(stops, flow, {}, &Stop::flow);
      if (stop == stops.end() || stop->flow != flow) stop = stops.insert(stop, {flow});
      stop->mean_height = stop->height += static_cast<float>(cut.gain);
    }
  });
  for (const std::vector<Stop>& stops : stops_at) {
    regions_.stops.insert(regions_.stops.end(), stops.begin(), stops.end());
    regions_.first_stop.push_back(static_cast<int>(regions_.stops.size()));
  }
}

double FlowAscent::advance(const Deadline& deadline) {
  constexpr int steps_between_moves = 50;
  regions_ = regions_.moved(graph_, [&](int flow, int site) { return place_[site] < place_[sources_[flow]]; });
  prepare_steps();
  for (int step = 0; step < steps_between_moves && !deadline.passed(); ++step) {
    // The means reach back over about a tenth of the steps.
    blend_ = 1 / (1 + static_cast<float>(++steps_) / 10);
    for (int link = 0; link < graph_.edge_count(); ++link) push_flows(link);
    raise_stops();
    work_ += std::ssize(regions_.passages);
  }
  const double bound = bound_in_units();
  balance_weights(bound);
  return unit_ * bound;
}

// Flows that cost much less than the bound are not getting through, so the heights must rise faster. If they cost much
// more, the heights overshoot.
void FlowAscent::balance_weights(double bound) {
  constexpr float factor = 1.1F;
  constexpr float heaviest = 30;
  constexpr float lightest = 0.5F;
  double cost = 0;
  for (int link = 0; link < graph_.edge_count(); ++link) cost += uses_[link].in_all * graph_.edge(link).cost;
  if (cost < 0.995 * bound) balance_ = std::min(balance_ * factor, heaviest);
  if (cost > 1.003 * bound) balance_ = std::max(balance_ / factor, lightest);
}

// The method converges if no stop rises by much more than half of what would undo a step of its passages.
void FlowAscent::prepare_steps() {
  gauges_.assign(1, {});
  responses_.assign(1, {});
  for (int site = 0; site < graph_.size(); ++site) {
    float ease = 0;
    for (const auto& arc : graph_.at(site)) ease += ease_[arc.edge];
    for (int index = regions_.first_stop[site]; index < regions_.first_stop[site + 1]; ++index) {
      const Stop& stop = regions_.stops[index];
      const int source = sources_[stop.flow];
      const float rise = balance_ * weights_[stop.flow] / (2 * ease);
      const auto most = static_cast<float>(most_flow_at(site, source, needs_, place_));
      gauges_.push_back({stop.height, stop.toll});
      responses_.push_back({place_[site] < place_[source] ? 0 : rise, stop.is_source ? 1.0F : 0,
                            std::isfinite(most) ? rise / 3 : 0, std::isfinite(most) ? most : 0});
    }
  }
  ring_passages_.assign(graph_.edge_count(), 0);
  for (int link = 0; link < graph_.edge_count(); ++link) {
    for (Passage& passage : regions_.along(link)) {
      const int flow = regions_.flow_of(passage);
      passage.weight = balance_ * weights_[flow];
      ring_passages_[link] += needs_.need[sources_[flow]] == 2 ? 1 : 0;
    }
  }
}

// A step of Newton's method towards the capacities at which the pressure in each direction is the budget. The flows of
// need 2 press on the narrower direction, or on both where they are equal.
FlowAscent::Capacity FlowAscent::next_guess(Capacity guess, std::span<const Passage> rings,
                                            std::span<const Passage> trees, float budget) {
  Pressure around;
  Pressure forth;
  Pressure back;
  const float for_rings = guess.for_rings();
  for (const Passage& passage : rings) around.add(std::abs(passage.amount), for_rings, passage.weight);
  for (const Passage& passage : trees) {
    forth.add(passage.amount, guess.forth, passage.weight);
    back.add(-passage.amount, guess.back, passage.weight);
  }
  const Capacity alone{forth.level_for(budget), back.level_for(budget)};
  float shared = (around + forth + back).level_for(2 * budget);
  if (const float wider = std::max(alone.forth, alone.back); wider > shared) {
    shared = std::min(wider, (around + (alone.forth > alone.back ? back : forth)).level_for(budget));
  }
  shared = std::min(shared, 0.5F);
  return {std::max(alone.forth, shared), std::max(alone.back, shared)};
}

void FlowAscent::push_flows(int link) {
  const std::span<Passage> passages = regions_.along(link);
  const std::span<Passage> rings = passages.first(ring_passages_[link]);
  const std::span<Passage> trees = passages.subspan(ring_passages_[link]);
  Gauge* const gauges = gauges_.data();
  const float ease = ease_[link];
  for (Passage& passage : rings) {
    const Gauge& from = gauges[passage.from];
    const Gauge& to = gauges[passage.to];
    const float pace = ease / passage.weight;
    const float pushed = passage.amount + pace * (from.height - to.height);
    passage.amount = std::copysign(above_zero(std::abs(pushed) - pace * (from.toll + to.toll)), pushed);
  }
  for (Passage& passage : trees) {
    passage.amount += ease / passage.weight * (gauges[passage.from].height - gauges[passage.to].height);
  }

  constexpr int most_guesses = 10;
  constexpr float near_enough = 0.03F;
  Capacity capacity = capacities_[link];
  for (int guesses = 0; guesses < most_guesses; ++guesses) {
    const Capacity before = capacity;
    capacity = next_guess(before, rings, trees, ease * static_cast<float>(graph_.edge(link).cost));
    const float change = std::abs(capacity.forth - before.forth) + std::abs(capacity.back - before.back);
    if (change <= near_enough * (capacity.forth + capacity.back)) break;
  }
  capacities_[link] = capacity;

  float widest = 0;
  if (capacity.forth + capacity.back == 0) {
    for (Passage& passage : passages) passage.amount = 0;
  } else {
    const float for_rings = capacity.for_rings();
    for (Passage& passage : rings) {
      const float size = std::min(std::abs(passage.amount), for_rings);
      const float amount = passage.amount = std::copysign(size, passage.amount);
      widest = std::max(widest, size);
      gauges[passage.from].out += amount;
      gauges[passage.from].through += size;
      gauges[passage.to].out -= amount;
      gauges[passage.to].through += size;
    }
    for (Passage& passage : trees) {
      const float amount = passage.amount = std::max(std::min(passage.amount, capacity.forth), -capacity.back);
      gauges[passage.from].out += amount;
      gauges[passage.to].out -= amount;
    }
  }
  Use& use = uses_[link];
  use = {blended(use.on_ring, 2 * widest, blend_), blended(use.in_all, capacity.forth + capacity.back, blend_)};
}

void FlowAscent::raise_stops() {
  const float blend = blend_;
  for (std::size_t index = 0; index < gauges_.size(); ++index) {
    Stop& stop = regions_.stops[index];
    Gauge& gauge = gauges_[index];
    const Response& response = responses_[index];
    const float height = above_zero(stop.height + response.rise * (response.supply - gauge.out));
    const float toll = above_zero(stop.toll + response.toll_rise * (gauge.through - response.most_flow));
    gauge = {2 * height - stop.height, above_zero(2 * toll - stop.toll)};
    stop.height = height;
    stop.toll = toll;
    stop.mean_height = blended(stop.mean_height, height, blend);
    stop.mean_toll = blended(stop.mean_toll, toll, blend);
  }
}

double FlowAscent::bound_in_units() const {
  constexpr float nearly_whole = 0.9F;
  std::vector<Terrain> terrains;
  terrains.reserve(sources_.size());
  for (const int source : sources_) terrains.push_back({source, {}});
  for (int site = 0; site < graph_.size(); ++site) {
    for (int index = regions_.first_stop[site]; index < regions_.first_stop[site + 1]; ++index) {
      const Stop& stop = regions_.stops[index];
      terrains[stop.flow].spots.push_back({site, stop.mean_height, stop.mean_toll});
    }
  }
  std::vector<char> full(uses_.size());
  std::ranges::transform(uses_, full.begin(), [&](const Use& use) { return use.on_ring > nearly_whole ? 1 : 0; });
  return bound_by_shares(graph_, needs_, terrains, full);
}

}  // namespace kconnect
