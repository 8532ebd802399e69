#include "heuristics/network.hpp"

#include <algorithm>
#include <cstddef>
#include <tuple>

namespace kconnect {
namespace {

bool cheaper_option(const Network::Option& a, const Network::Option& b) {
  return std::tie(a.net_cost, a.link) < std::tie(b.net_cost, b.link);
}

}  // namespace

Network::Network(const Instance& instance, const std::vector<Edge>& candidates)
    : instance_(instance),
      k_(instance.requirement().k),
      fixed_(static_cast<int>(instance.fixed().size())),
      arcs_(instance.size()),
      options_(instance.size()),
      prices_(instance.size(), 0) {
  std::vector<int> degree(size(), 0);
  for (const Edge& edge : candidates) ++degree[edge.u], ++degree[edge.v];
  for (int site = 0; site < size(); ++site) {
    arcs_[site].reserve(std::min(k_, degree[site]) + 1);
    options_[site].reserve(degree[site]);
  }
  edges_.reserve(fixed_ + candidates.size());
  for (const Edge& edge : instance.fixed()) buy(append(edge));
  for (const Edge& edge : candidates) {
    if (find(edge) >= 0) continue;
    const int link = append(edge);
    options_[edge.u].push_back({edge.v, link, edge.cost});
    options_[edge.v].push_back({edge.u, link, edge.cost});
  }
  offered_ = links();
  estimate_prices();
  for (auto& options : options_) {
    for (Option& option : options) option.net_cost -= prices_[option.to];
    std::sort(options.begin(), options.end(), cheaper_option);
  }
}

// Coordinate ascent on the dual of the degree constraints: a site that needs d more links is priced between its d-th
// and its next net cost. The first sweep goes half way, since both ends of a link share its cost.
void Network::estimate_prices() {
  constexpr int sweeps = 6;
  std::vector<double> least;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    for (int site = 0; site < size(); ++site) {
      if (surplus(site) >= 0 || options_[site].empty()) continue;
      least.clear();
      for (const Option& option : options_[site]) {
        least.push_back(option.net_cost - (sweep == 0 ? option.net_cost / 2 : prices_[option.to]));
      }
      const auto next = least.begin() + std::min<std::ptrdiff_t>(-surplus(site), std::ssize(least) - 1);
      std::nth_element(least.begin(), next, least.end());
      const double last = next == least.begin() ? *next : *std::max_element(least.begin(), next);
      prices_[site] = std::max(0.0, (last + *next) / 2);
    }
  }
}

std::optional<Edge> Network::candidate(int u, int v) const {
  for (const Option& option : options_[u]) {
    if (option.to == v) return edges_[option.link];
  }
  return instance_.pair(u, v);
}

int Network::find(const Edge& edge) const {
  const int from = options_[edge.u].size() < options_[edge.v].size() ? edge.u : edge.v;
  const int to = edge.other(from);
  for (const Option& option : options_[from]) {
    if (option.to == to && edges_[option.link].id == edge.id) return option.link;
  }
  for (int link = offered_; link < links(); ++link) {
    if (edges_[link].id == edge.id) return link;
  }
  return -1;
}

int Network::include(const Edge& edge) {
  int link = find(edge);
  if (link < 0) link = append(edge);
  offer_appended();
  return link;
}

int Network::append(const Edge& edge) {
  edges_.push_back(edge);
  bought_.push_back(0);
  return links() - 1;
}

void Network::offer_appended() {
  for (; offered_ < links(); ++offered_) {
    const Edge& edge = edges_[offered_];
    for (const int site : {edge.u, edge.v}) {
      const Option option{edge.other(site), offered_, edge.cost - prices_[edge.other(site)]};
      auto& options = options_[site];
      options.insert(std::upper_bound(options.begin(), options.end(), option, cheaper_option), option);
    }
  }
}

void Network::forget_from(int first) {
  for (; offered_ > first; --offered_) {
    for (const int site : {edges_[offered_ - 1].u, edges_[offered_ - 1].v}) {
      std::erase_if(options_[site], [&](const Option& option) { return option.link >= first; });
    }
  }
  edges_.resize(first);
  bought_.resize(first);
}

void Network::buy(int link) {
  const Edge& edge = edges_[link];
  bought_[link] = 1;
  arcs_[edge.u].push_back({edge.v, link});
  arcs_[edge.v].push_back({edge.u, link});
}

void Network::sell(int link) {
  bought_[link] = 0;
  for (const int site : {edges_[link].u, edges_[link].v}) {
    auto& arcs = arcs_[site];
    *std::find_if(arcs.rbegin(), arcs.rend(), [&](const Arc& arc) { return arc.link == link; }) = arcs.back();
    arcs.pop_back();
  }
}

void Network::assign(const Design& design) {
  for (auto& arcs : arcs_) {
    for (; !arcs.empty() && !is_fixed(arcs.back().link); arcs.pop_back()) bought_[arcs.back().link] = 0;
  }
  for (const Edge& edge : design) buy(include(edge));
}

Design Network::design() const {
  Design design;
  for (int link = fixed_; link < links(); ++link) {
    if (is_bought(link)) design.push_back(edges_[link]);
  }
  return design;
}

}  // namespace kconnect
