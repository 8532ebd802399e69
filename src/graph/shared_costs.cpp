#include "graph/shared_costs.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "graph/distances.hpp"

namespace kconnect {
namespace {

/// For one link: of the flows of need 1 from its first end, of those from its second, and of the flows of need 2.
using Shares = std::array<double, 3>;
constexpr int of_rings = 2;

/// The factors that make a link's shares use up its cost.
Shares factors_for(const Shares& drops, double cost, bool full) {
  constexpr double least_drop = 1e-9;
  const auto ratio = [&](double room, double drop) { return std::max(room, 0.0) / std::max(drop, least_drop); };
  const double even = ratio(2 * cost, drops[0] + drops[1] + drops[of_rings]);
  Shares factors = {std::min(even, ratio(cost, drops[0])), std::min(even, ratio(cost, drops[1])), 0};
  factors[of_rings] = ratio(2 * cost - factors[0] * drops[0] - factors[1] * drops[1], drops[of_rings]);
  for (double& factor : factors) factor = std::max(factor, full ? 1.0 : 0.0);
  return factors;
}

/// One terrain at a time, by site.
class Survey {
 public:
  Survey(const LinkGraph& graph, const Needs& needs, std::vector<int> place)
      : graph_(graph), needs_(needs), place_(std::move(place)), spots_(graph.size()), distances_(graph.size()) {}

  void enter(const Terrain& terrain) {
    for (const int site : listed_) spots_[site] = {};
    listed_.clear();
    source_ = terrain.source;
    tolls_ = 0;
    if (place_[source_] == 0) return;
    for (const auto& [site, height, toll] : terrain.spots) {
      if (!std::isfinite(height + toll) || height < 0 || toll < 0) continue;
      const double most = most_flow_at(site, source_, needs_, place_);
      spots_[listed_.emplace_back(site)] = {site, place_[site] < place_[source_] ? 0 : height, 0};
      if (most < Distances::far) tolls_ += most * (spots_[site].toll = toll);
    }
  }

  void add_drops(std::vector<Shares>& drops) const {
    for (const int site : listed_) {
      for (const auto [to, link] : graph_.at(site)) {
        if (spots_[site].height > spots_[to].height) drops[link].at(kind(link, site)) += drop(site, to);
      }
    }
  }

  /// Every earlier site lies at height 0, so the way down to that height is no longer than the way to them.
  double way_down(const std::vector<Shares>& factors) {
    distances_.clear();
    distances_.offer(source_, 0);
    for (int site = distances_.take(); site != Distances::none; site = distances_.take()) {
      if (spots_[site].height == 0) return distances_[site];
      for (const auto [to, link] : graph_.at(site)) {
        const double share = factors[link].at(kind(link, site)) * drop(site, to);
        distances_.offer(to, distances_[site] + share + spots_[site].toll + spots_[to].toll);
      }
    }
    return 0;
  }

  /// The most that the flow pays in tolls.
  [[nodiscard]] double tolls() const { return tolls_; }

 private:
  [[nodiscard]] bool on_ring() const { return needs_.need[source_] == 2; }
  [[nodiscard]] int kind(int link, int from) const {
    return on_ring() ? of_rings : graph_.edge(link).u == from ? 0 : 1;
  }
  // A ring link is charged for either way.
  [[nodiscard]] double drop(int from, int to) const {
    const double fall = spots_[from].height - spots_[to].height;
    return std::max((on_ring() ? std::abs(fall) : fall) - (spots_[from].toll + spots_[to].toll), 0.0);
  }

  const LinkGraph& graph_;
  const Needs& needs_;
  std::vector<int> place_;
  std::vector<Terrain::Spot> spots_;
  std::vector<int> listed_;
  Distances distances_;
  int source_ = 0;
  double tolls_ = 0;
};

}  // namespace

// Half of the flow may enter a site and leave it, or end there. The second site's flow must all end at the first.
double most_flow_at(int site, int source, const Needs& needs, const std::vector<int>& place) {
  if (needs.need[source] < 2 || needs.can_fail[site] == 0 || site == source) return Distances::far;
  if (place[site] > place[source]) return 1;
  return place[source] > 1 ? 0.5 : Distances::far;
}

std::vector<int> places_of(const std::vector<int>& order, const Needs& needs) {
  std::vector<int> place(needs.size(), needs.size());
  std::vector<int> taken(needs.served.size(), 0);
  for (const int site : order) place[site] = taken[needs.group[site]]++;
  return place;
}

double bound_by_shares(const LinkGraph& graph, const Needs& needs, const std::vector<Terrain>& terrains,
                       const std::vector<char>& full) {
  std::vector<int> order(terrains.size());
  std::ranges::transform(terrains, order.begin(), &Terrain::source);
  Survey survey(graph, needs, places_of(order, needs));
  std::vector<Shares> drops(graph.edge_count());
  for (const Terrain& terrain : terrains) {
    survey.enter(terrain);
    survey.add_drops(drops);
  }

  long double paid = 0;
  long double refunded = 0;
  std::vector<Shares> factors(graph.edge_count());
  for (int link = 0; link < graph.edge_count(); ++link) {
    const double cost = graph.edge(link).cost;
    factors[link] = factors_for(drops[link], cost, full[link] != 0);
    const auto share = [&](int kind) { return factors[link].at(kind) * drops[link].at(kind); };
    refunded += std::max({share(0), share(1), (share(0) + share(1) + share(of_rings)) / 2, cost}) - cost;
  }
  for (const Terrain& terrain : terrains) {
    survey.enter(terrain);
    paid += survey.way_down(factors);
    refunded += survey.tolls();
  }
  constexpr double beyond_rounding = 1e-9;
  return static_cast<double>(paid - refunded - beyond_rounding * (paid + refunded));
}

}  // namespace kconnect
