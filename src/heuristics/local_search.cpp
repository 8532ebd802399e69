#include "heuristics/local_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "heuristics/descent.hpp"
#include "heuristics/repair.hpp"

namespace kconnect {

struct LocalSearch::State {
  State(const Instance& instance, const std::vector<Edge>& candidates, std::uint64_t seed)
      : network(instance, candidates), paths(network), descent(network, paths), random(seed) {}

  void descend(const Deadline& deadline) {
    for (int site = 0; site < network.size(); ++site) descent.wake(site);
    descent.run(deadline);
  }

  // Buys a few options near one site, and holds them while the design settles round them.
  void kick_design(int site, const Deadline& deadline) {
    kicked.clear();
    for (int count = 1 + random.below(2); count > 0; --count) {
      const auto& options = network.options(site);
      if (options.empty()) break;
      const int reach = std::min<int>(options.size(), network.k() + 5);
      for (int attempt = 0; attempt < 4; ++attempt) {
        const int link = options[random.below(reach)].link;
        if (network.is_bought(link) || std::count(kicked.begin(), kicked.end(), link) > 0) continue;
        kicked.push_back(link);
        break;
      }
      for (int step = 0; step < 2; ++step) site = random.pick(network.options(site)).to;
    }
    descent.force(kicked);
    for (const int link : kicked) descent.hold(link, true);
    descent.run(deadline);
    for (const int link : kicked) {
      descent.hold(link, false);
      descent.wake(network.edge(link).u);
      descent.wake(network.edge(link).v);
    }
    descent.run(deadline);
  }

  // Swaps two short stretches of the tour, or does a double bridge.
  void kick_tour(const Tour& tour, int site, const Deadline& deadline) {
    std::array<int, 4> cut{};
    if (random.fraction() < 0.5) {
      for (int& at : cut) {
        at = site;
        for (int step = 0; step < 5; ++step) site = random.pick(network.options(site)).to;
      }
    } else {
      const int longest = std::min<int>(30, network.size() / 4);
      for (int& at : cut) at = site = tour.after(site, 1 + random.below(longest));
    }
    std::sort(cut.begin(), cut.end(), [&](int a, int b) { return tour.place(a) < tour.place(b); });
    if (std::adjacent_find(cut.begin(), cut.end()) != cut.end()) return;
    kicked.clear();
    for (int index = 0; index < 4; ++index) {
      const int next = tour.after(cut[index], 1);
      const auto edge = network.candidate(next, cut[(index + 2) % 4]);
      if (!edge) return;
      const int link = network.include(*edge);
      if (network.is_bought(link) || std::count(kicked.begin(), kicked.end(), link) > 0) return;
      kicked.push_back(link);
      kicked.push_back(network.arcs(next)[network.arcs(next)[0].to == cut[index] ? 0 : 1].link);
    }
    descent.force(kicked);
    descent.run(deadline);
  }

  template <class Kick>
  void iterate(std::int64_t kicks, const Deadline& deadline, Kick kick) {
    const Design before = network.design();
    if (before.empty()) return;
    const double heat = 0 * cost_of(before) / before.size();
    double gain = 0;
    for (std::int64_t done = 0; done < kicks && !deadline.passed(); ++done) {
      descent.begin_trial();
      kick(random.below(network.size()));
      gain += descent.end_trial(-heat * (1 - double(done) / kicks) * std::log(random.fraction()));
    }
    if (gain < 0) network.assign(before);
  }

  void search_tours(std::int64_t kicks, const Deadline& deadline) {
    const Design start = network.design();
    auto shortcut = shortcut_to_tour(network);
    if (!shortcut) return;
    network.assign(best_tour.empty() || cost_of(*shortcut) < cost_of(best_tour) ? *shortcut : best_tour);
    Tour tour(walk(network));
    descent.keep_to(&tour);
    descend(deadline);
    iterate(kicks, deadline, [&](int site) { kick_tour(tour, site, deadline); });
    descent.keep_to(nullptr);
    best_tour = network.design();
    descend(deadline);
    if (cost_of(network.design()) > cost_of(start)) network.assign(start);
  }

  [[nodiscard]] bool suits_tours() const {
    return network.k() == 2 && network.instance().fixed().empty() && network.size() >= 8;
  }

  Network network;
  Paths paths;
  Descent descent;
  Random random;
  std::vector<int> kicked;
  Design best_tour;
};

LocalSearch::LocalSearch(const Instance& instance, const std::vector<Edge>& candidates, std::uint64_t seed)
    : state_(std::make_unique<State>(instance, candidates, seed)) {}

LocalSearch::~LocalSearch() = default;

Design LocalSearch::improve(const Design& start, std::int64_t kicks, const Deadline& deadline) {
  State& state = *state_;
  state.network.assign(start);
  if (state.suits_tours()) {
    state.search_tours(kicks, deadline);
    kicks = static_cast<std::int64_t>(static_cast<double>(kicks) * std::min(0.5, 50.0 / state.network.size()));
  }
  state.descend(deadline);
  state.iterate(kicks, deadline, [&](int site) { state.kick_design(site, deadline); });
  Design design = state.network.design();
  return cost_of(design) <= cost_of(start) ? design : start;
}

std::optional<Design> LocalSearch::round(const std::vector<Edge>& edges, const std::vector<double>& values,
                                         const Design& fallback, const Deadline& deadline) {
  State& state = *state_;
  Network& network = state.network;
  network.assign({});
  for (const Edge& edge : fallback) network.include(edge);
  std::vector<std::pair<int, double>> support;
  for (std::size_t index = 0; index < edges.size(); ++index) {
    if (values[index] > 1e-6) support.emplace_back(network.include(edges[index]), values[index]);
  }
  std::vector<double> value(network.links(), 0);
  std::vector<int> links;
  for (const auto& [link, share] : support) {
    value[link] = share;
    links.push_back(link);
    if (share > 0.7 && !network.is_bought(link)) network.buy(link);
  }
  const auto rank = [&](int link) {
    return std::tuple(-std::round(value[link] * 1e4), network.reduced_cost(link), link);
  };
  std::sort(links.begin(), links.end(), [&](int a, int b) { return rank(a) < rank(b); });
  fill_degrees(network, links);
  const auto mend = [&] {
    const int link = lightest_across(network, state.paths,
                                     [&](int option) { return network.edge(option).cost * (1 - value[option]); });
    if (link >= 0) network.buy(link);
    return link >= 0;
  };
  if (!mend_cuts(network, state.paths, state.random, deadline, mend)) return std::nullopt;
  state.descend(deadline);
  return network.design();
}

}  // namespace kconnect
