// With k - 1 sites down the rest must hold a spanning tree, so p parts need p - 1 links between them. Parts are merged
// step by step, in two orders, and each violated partition on the way is offered. Merging the most strongly tied
// parts first aims at the most violated row. Merging along the cheapest links, as Kruskal does, gives the rows that
// prove a minimum spanning tree optimal, all at once: that settles problems with hubs.
#include <algorithm>
#include <map>
#include <numeric>
#include <queue>
#include <tuple>

#include "inequalities/partition.hpp"
#include "separation/separators.hpp"

namespace kconnect {
namespace {

class Merger {
 public:
  Merger(Round& round, const std::vector<int>& failed)
      : round_(round), failed_(failed), part_(round.support.size()), members_(part_.size()), ties_(part_.size()) {
    std::iota(part_.begin(), part_.end(), 0);
    for (const int site : failed) part_[site] = -1;
    for (const int site : part_) {
      if (site >= 0) members_[site] = {site};
    }
    slack_ = 1 + static_cast<double>(failed.size()) - round.support.size();
    for (int edge = 0; edge < round.support.graph.edge_count(); ++edge) {
      const Edge& link = round.support.graph.edge(edge);
      if (part_[link.u] < 0 || part_[link.v] < 0) continue;
      slack_ += round.support.x[edge];
      tie(link.u, link.v, round.support.x[edge]);
    }
  }

  void merge_strongest_first(const Blocks& blocks) {
    for (int site = 0; site < static_cast<int>(part_.size()); ++site) merge_parts_of(site, blocks.of[site]);
    while (!strongest_.empty()) {
      const auto [weight, a, b] = strongest_.top();
      strongest_.pop();
      if (part_[a] == part_[b]) continue;
      if (weight < 1 - integrality) offer_if_violated();  // Up to here merging only helped.
      merge_parts_of(a, b);
    }
    offer_if_violated();
  }

  void merge_cheapest_first() {
    std::vector<Edge> links = round_.core.edges();
    std::stable_sort(links.begin(), links.end(), [](const Edge& a, const Edge& b) { return a.cost < b.cost; });
    double level = 0;
    for (const Edge& link : links) {
      if (part_[link.u] < 0 || part_[link.v] < 0 || part_[link.u] == part_[link.v]) continue;
      if (link.cost > level) offer_if_violated();
      level = link.cost;
      merge_parts_of(link.u, link.v);
    }
  }

 private:
  void tie(int a, int b, double weight) {
    ties_[b][a] = ties_[a][b] += weight;
    strongest_.emplace(ties_[a][b], a, b);
  }

  void merge_parts_of(int site, int other_site) {
    int kept = part_[site];
    int gone = part_[other_site];
    if (kept < 0 || gone < 0 || kept == gone) return;
    if (members_[kept].size() < members_[gone].size()) std::swap(kept, gone);
    slack_ += 1;
    for (const auto& [part, weight] : ties_[gone]) {
      ties_[part].erase(gone);
      if (part == kept) {
        slack_ -= weight;
      } else {
        tie(kept, part, weight);
      }
    }
    ties_[gone].clear();
    for (const int member : members_[gone]) part_[member] = kept;
    members_[kept].insert(members_[kept].end(), members_[gone].begin(), members_[gone].end());
    members_[gone].clear();
  }

  void offer_if_violated() {
    if (slack_ > -least_violation || offered_ >= round_.wanted || round_.over()) return;
    ++offered_;
    Parts parts;
    std::copy_if(members_.begin(), members_.end(), std::back_inserter(parts), [](auto& part) { return !part.empty(); });
    parts.erase(std::max_element(parts.begin(), parts.end(), [](auto& a, auto& b) { return a.size() < b.size(); }));
    if (parts.size() < 2) return;
    round_.offer(std::make_shared<Partition>(Part::partition, round_.support.requirement, parts, failed_), slack_);
  }

  Round& round_;
  const std::vector<int>& failed_;
  std::vector<int> part_;  // -1 for a failed site.
  Parts members_;
  std::vector<std::map<int, double>> ties_;
  std::priority_queue<std::tuple<double, int, int>> strongest_;
  double slack_ = 0;
  int offered_ = 0;
};

}  // namespace

std::vector<std::vector<int>> tight_failed_sets(const Round& round, int least_size, int count) {
  // A set that several tight cuts share splits the rest into several parts.
  std::map<std::vector<int>, double> promise;
  for (const auto* rows : {&round.violated, &round.tight}) {
    for (const auto& [row, slack] : *rows) {
      const bool node_cut = row->family() == Part::node;
      if ((!node_cut && row->family() != Part::partition) || slack > least_violation) continue;
      if (node_cut && row->rhs() > round.support.requirement.across(least_size)) continue;
      std::vector<int> failed = row->sites_labelled(failed_label);
      if (static_cast<int>(failed.size()) >= least_size) promise[std::move(failed)] += 1;
    }
  }
  std::vector<std::pair<double, std::vector<int>>> ranked;
  for (auto [failed, score] : promise) {
    for (const int site : failed) score += round.support.surplus(site);
    ranked.emplace_back(-score, failed);
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<std::vector<int>> best;
  for (auto& entry : ranked) {
    if (static_cast<int>(best.size()) < count) best.push_back(std::move(entry.second));
  }
  return best;
}

void separate_partitions(Round& round) {
  const Support& support = round.support;
  for (const std::vector<int>& failed : tight_failed_sets(round, support.requirement.most_failed_sites(), 3)) {
    const auto all_have = [&](double surplus) {
      return std::ranges::all_of(failed, [&](int site) { return support.surplus(site) >= surplus; });
    };
    // These rows name nearly every site, which pays only at a true hub. The forest has those for the rest.
    constexpr double sites_a_link = 100;
    const bool true_hubs = all_have(std::max(1.0, support.size() / sites_a_link));
    if (true_hubs || support.requirement.k > 2) Merger(round, failed).merge_strongest_first(*round.blocks);
    if (true_hubs) Merger(round, failed).merge_cheapest_first();
  }
}

}  // namespace kconnect
