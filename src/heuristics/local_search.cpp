#include "heuristics/local_search.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <tuple>
#include <utility>

#include "heuristics/descent.hpp"
#include "heuristics/kicks.hpp"
#include "heuristics/repair.hpp"

namespace kconnect {

struct LocalSearch::State {
  State(const Instance& instance, const std::vector<Edge>& candidates, std::uint64_t seed, Reach reach)
      : network(instance, candidates),
        paths(network),
        descent(network, paths),
        random(seed),
        kicks(network, descent, random),
        long_flows(reach == Reach::far ? 5'000'000 + std::int64_t{300} * network.size() : 0) {}

  // A descent from those of the wanted sites that no recent one has left as they are.
  template <class Wanted>
  void descend_from(Wanted wanted, Tour* tour, const Deadline& deadline) {
    descent.start(tour);
    for (int site = 0; site < network.size(); ++site) {
      if (wanted(site) && !descent.was_settled(site)) descent.wake(site);
    }
    descent.run(long_flows, deadline);
    descent.note_settled();
  }

  void descend(Tour* tour, const Deadline& deadline) {
    descend_from([](int /*site*/) { return true; }, tour, deadline);
  }

  // Kicks the best tour known, then frees it from being a tour. That replaces the design, if it is no dearer.
  bool search_tours(std::int64_t count, const Deadline& deadline) {
    constexpr int fewest_sites = 8;
    if (network.k() != 2 || !network.instance().fixed().empty() || network.size() < fewest_sites) return false;
    const Design start = network.design();
    const auto shortcut = shortcut_to_tour(network);
    if (!shortcut) return false;
    network.assign(*shortcut);
    Tour tour(walk(network));
    descend(&tour, deadline);
    if (!best_tour.empty() && cost_of(best_tour) < cost_of(network.design())) {
      network.assign(best_tour);
      tour = Tour(walk(network));
    }
    kicks.run(count, &tour, deadline);
    best_tour = network.design();
    descend(nullptr, deadline);
    if (cost_of(network.design()) > cost_of(start)) network.assign(start);
    return true;
  }

  // Buys the links of high value, then others while their ends are short. Returns the value of each link.
  std::vector<double> buy_by_value(const std::vector<Edge>& edges, const std::vector<double>& values) {
    constexpr double negligible = 1e-6;
    constexpr double high = 0.7;
    std::vector<int> links;
    std::vector<double> value;
    for (std::size_t index = 0; index < edges.size(); ++index) {
      if (values[index] < negligible) continue;
      const int link = links.emplace_back(network.include(edges[index]));
      value.resize(network.links(), 0);
      value[link] = std::round(values[index] / negligible) * negligible;  // So that halves tie.
      if (value[link] > high && !network.is_bought(link)) network.buy(link);
    }
    value.resize(network.links(), 0);
    std::erase_if(links, [&](int link) { return network.is_bought(link); });
    const auto rank = [&](int link) { return std::tuple(-value[link], network.reduced_cost(link), link); };
    std::sort(links.begin(), links.end(), [&](int a, int b) { return rank(a) < rank(b); });
    fill_degrees(network, links);
    return value;
  }

  Network network;
  Paths paths;
  Descent descent;
  Random random;
  Kicks kicks;
  std::int64_t long_flows;  // The sites that one descent may look at in them.
  Design best_tour;
};

LocalSearch::LocalSearch(const Instance& instance, const std::vector<Edge>& candidates, std::uint64_t seed, Reach reach)
    : state_(std::make_unique<State>(instance, candidates, seed, reach)) {}

LocalSearch::~LocalSearch() = default;

Design LocalSearch::improve(const Design& start, std::int64_t kicks, const Deadline& deadline) {
  if (deadline.passed()) return start;
  State& state = *state_;
  state.network.assign(start);
  if (state.search_tours(kicks, deadline)) {
    // A general kick now takes time in proportion to the sites, so this share of them takes about half the time.
    constexpr int sites_per_tour_kick = 300;
    kicks /= std::max(2, state.network.size() / sites_per_tour_kick);
  }
  state.descend(nullptr, deadline);
  state.kicks.run(kicks, nullptr, deadline);
  Design design = state.network.design();
  return cost_of(design) <= cost_of(start) ? design : start;
}

std::optional<Design> LocalSearch::round(const std::vector<Edge>& edges, const std::vector<double>& values,
                                         const Design& fallback, const Deadline& deadline) {
  State& state = *state_;
  Network& network = state.network;
  network.assign({});
  // With these among the options, one crosses every cut.
  for (const Edge& edge : fallback) network.include(edge);
  const std::vector<double> value = state.buy_by_value(edges, values);
  const auto weight = [&](int link) { return network.edge(link).cost * (1 - value[link]); };
  const auto mend = [&] { return buy_way_across(network, state.paths, weight); };
  if (!mend_cuts(network, state.paths, state.random, deadline, mend)) return std::nullopt;

  // Where the design follows the LP there is little to gain.
  const auto departs = [&](int site) {
    const auto& options = network.options(site);
    return std::any_of(options.begin(), options.end(), [&](const Network::Option& option) {
      constexpr double close = 0.1;
      return std::abs(value[option.link] - (network.is_bought(option.link) ? 1 : 0)) > close;
    });
  };
  state.descend_from(departs, nullptr, deadline);
  return network.design();
}

std::optional<Design> LocalSearch::round(const Support& support, const Design& fallback, const Deadline& deadline) {
  std::vector<Edge> links;
  std::vector<double> values;
  for (int edge = 0; edge < support.graph.edge_count(); ++edge) {
    if (const auto link = state_->network.instance().candidate(support.graph.edge(edge).id)) {
      links.push_back(*link);
      values.push_back(support.x[edge]);
    }
  }
  return round(links, values, fallback, deadline);
}

}  // namespace kconnect
