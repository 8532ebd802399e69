// Grows a set W from a seed, always by the site most strongly tied to it, and offers each W whose cut is nearly tight.
// Against node failures the best Z for W is the sites z with x(z : W) > 1, so W's value is Σ_z min(1, x(z : W)).
// Sweeps come in several lengths, each covering the fractional sites a few times. Those that favour recent sites
// follow a line in one direction; the others fill a cluster before they leave it.
#include <algorithm>
#include <cmath>
#include <span>
#include <unordered_map>

#include "inequalities/partition.hpp"
#include "model/hash.hpp"
#include "separation/separators.hpp"

namespace kconnect {
namespace {

class Sweeper {
 public:
  explicit Sweeper(Round& round)
      : round_(round),
        support_(round.support),
        tie_(support_.size(), 0),
        pull_(support_.size(), 0),
        inside_(support_.size(), 0) {}

  /// A link pulls `recency` times as hard as one from the site before.
  Sweep grow(int seed, int length, double recency) {
    Sweep order;
    double weight = 1;
    std::uint64_t hash = 0;
    frontier_.assign(1, seed);
    while (static_cast<int>(order.size()) < length && !frontier_.empty()) {
      const auto best =
          std::max_element(frontier_.begin(), frontier_.end(), [&](int a, int b) { return pull_[a] < pull_[b]; });
      const int site = *best;
      if (is_hub(site)) break;
      *best = frontier_.back();
      frontier_.pop_back();
      add(site, weight);
      order.push_back(site);
      weight *= recency;
      hash += mix(site);
      offer_cuts(order, hash);
    }
    for (const auto* sites : {&order, &frontier_}) {
      for (const int site : *sites) tie_[site] = pull_[site] = inside_[site] = 0;
    }
    return order;
  }

 private:
  /// The first sites of one of the round's sweeps.
  struct Prefix {
    std::size_t sweep;
    std::size_t length;
  };

  /// A set that took in a hub would have most sites on its frontier.
  [[nodiscard]] bool is_hub(int site) const {
    return std::ssize(support_.graph.at(site)) > 100 + 4 * support_.requirement.across();
  }

  void add(int site, double weight) {
    inside_[site] = 1;
    for (const auto& arc : support_.graph.at(site)) {
      if (inside_[arc.to] != 0) continue;
      if (tie_[arc.to] == 0) frontier_.push_back(arc.to);
      tie_[arc.to] += support_.x[arc.edge];
      if (!is_hub(arc.to)) pull_[arc.to] += support_.x[arc.edge] * weight;
    }
  }

  void offer_cuts(const Sweep& set, std::uint64_t hash) {
    if (set.size() < 2) return;
    double plain = -support_.requirement.across();
    double saved = 0;
    for (const int site : frontier_) {
      plain += tie_[site];
      saved += std::max(0.0, tie_[site] - 1);
    }
    if (!support_.requirement.nodes_fail()) saved = 0;
    constexpr double most_slack = 0.4;
    if (plain - saved > most_slack || seen_before(set, hash)) return;
    if (plain < 1 - least_violation) offer(set, {}, plain);
    if (!support_.requirement.nodes_fail()) return;

    std::vector<int> failed;
    for (const int site : frontier_) {
      if (tie_[site] > 1 + integrality) failed.push_back(site);
    }
    if (!failed.empty()) offer(set, failed, plain - saved);
    // A site tied by several links of about 1 in all may fail or not: the slack is alike, the parity is not.
    for (const int site : frontier_) {
      const double slack = plain - saved + 1 - tie_[site];
      if (tie_[site] > 1 + integrality || slack > 0.1 || links_into_set(site) < 2) continue;
      failed.push_back(site);
      offer(set, failed, slack);
      failed.pop_back();
    }
  }

  bool seen_before(const Sweep& set, std::uint64_t hash) {
    const auto is_inside = [&](int site) { return inside_[site] != 0; };
    for (auto [entry, end] = seen_.equal_range(hash); entry != end; ++entry) {
      const auto [sweep, length] = entry->second;
      if (length == set.size() && std::ranges::all_of(std::span(round_.sweeps[sweep]).first(length), is_inside))
        return true;
    }
    seen_.emplace(hash, Prefix{round_.sweeps.size(), set.size()});
    return false;
  }

  [[nodiscard]] std::ptrdiff_t links_into_set(int site) const {
    const auto arcs = support_.graph.at(site);
    return std::count_if(arcs.begin(), arcs.end(), [&](const auto& arc) { return inside_[arc.to] != 0; });
  }

  void offer(const Sweep& set, const std::vector<int>& failed, double slack) {
    const auto down = static_cast<int>(failed.size());
    if (down > support_.requirement.most_failed_sites() || static_cast<int>(set.size()) + down >= support_.size()) {
      return;
    }
    round_.offer(make_cut(support_.size(), support_.requirement, set, failed), slack);
  }

  Round& round_;
  const Support& support_;
  std::vector<double> tie_;  // x(site : W)
  std::vector<double> pull_;
  std::vector<char> inside_;
  std::vector<int> frontier_;
  std::unordered_multimap<std::uint64_t, Prefix> seen_;  // By the hash of the set.
};

}  // namespace

void sweep(Round& round) {
  const Support& support = round.support;
  std::vector<int> seeds;
  for (int site = 0; site < support.size(); ++site) {
    if (support.has_fractional_link(site)) seeds.push_back(site);
  }
  Sweeper sweeper(round);
  const auto cover = [&](int length, double recency, int times) {
    std::shuffle(seeds.begin(), seeds.end(), round.random);
    std::vector<int> covered(support.size(), 0);
    for (const int seed : seeds) {
      if (covered[seed] >= times || round.over()) continue;
      round.sweeps.push_back(sweeper.grow(seed, std::min(length, support.size() - 1), recency));
      for (const int site : round.sweeps.back()) ++covered[site];
    }
  };
  constexpr double slightly = 1.0001;
  // Length, recency, and how often a site is covered before it stops being a seed.
  cover(6, slightly, 2);
  cover(24, slightly, 3);
  cover(longest_sweep, slightly, 1);
  cover(48, 1.3, 1);
}

}  // namespace kconnect
