// The cuts round the clusters that form as links are joined: first the solution's by descending value, then the LP's
// others by ascending cost. These are the moats that a dual ascent would grow. Far apart towns need them at every
// scale; they are too large for a sweep, and the flows find only the next layer of them in each round.
#include <algorithm>
#include <tuple>
#include <utility>

#include "graph/heaviest_forest.hpp"
#include "inequalities/partition.hpp"
#include "separation/separators.hpp"

namespace kconnect {
namespace {

class Clusters {
 public:
  explicit Clusters(Round& round)
      : round_(round),
        support_(round.support),
        cluster_of_(support_.size()),
        next_member_(support_.size(), -1),
        tie_(support_.size(), 0) {
    for (int site = 0; site < support_.size(); ++site) {
      cluster_of_[site] = site;
      clusters_.push_back({1, site, support_.degree[site]});
    }
  }

  void join(const Edge& link) {
    int kept = cluster_of_[link.u];
    int gone = cluster_of_[link.v];
    if (kept == gone) return;
    if (clusters_[kept].size < clusters_[gone].size) std::swap(kept, gone);
    // A cluster that only gains a few sites keeps much the same cut.
    offer(gone);
    if (few_of * clusters_[gone].size > clusters_[kept].size) offer(kept);

    Cluster& cluster = clusters_[kept];
    cluster.cut += clusters_[gone].cut;
    for (int site = gone; site >= 0; site = next_member_[site]) {
      for (const auto& arc : support_.graph.at(site)) {
        if (cluster_of_[arc.to] == kept) cluster.cut -= 2 * support_.x[arc.edge];
      }
    }
    for (int site = gone; site >= 0; site = next_member_[site]) cluster_of_[site] = kept;
    next_member_[std::exchange(cluster.last, clusters_[gone].last)] = gone;
    cluster.size += clusters_[gone].size;
  }

 private:
  /// It has the number of its first member.
  struct Cluster {
    int size;
    int last;
    double cut;
  };
  static constexpr int few_of = 8;

  // Against node failures the site that is most strongly tied to the cluster fails, if that is by more than 1.
  void offer(int first) {
    const Cluster& cluster = clusters_[first];
    const Requirement& requirement = support_.requirement;
    double slack = cluster.cut - requirement.across();
    if (cluster.size < 2 || slack > (requirement.nodes_fail() ? 1 : 0) - least_violation || round_.over()) return;
    std::vector<int> set;
    std::vector<int> neighbours;
    for (int site = first; site >= 0; site = next_member_[site]) {
      set.push_back(site);
      for (const auto& arc : support_.graph.at(site)) {
        if (cluster_of_[arc.to] == first) continue;
        neighbours.push_back(arc.to);
        tie_[arc.to] += support_.x[arc.edge];
      }
    }
    std::vector<int> failed;
    const auto strongest = std::ranges::max_element(neighbours, {}, [&](int site) { return tie_[site]; });
    if (requirement.nodes_fail() && strongest != neighbours.end() && tie_[*strongest] > 1 + integrality &&
        cluster.size + 1 < support_.size()) {
      failed.push_back(*strongest);
      slack -= tie_[*strongest] - 1;
    }
    for (const int site : neighbours) tie_[site] = 0;
    if (slack < -least_violation) round_.offer(make_cut(support_.size(), requirement, std::move(set), failed), slack);
  }

  Round& round_;
  const Support& support_;
  std::vector<Cluster> clusters_;
  std::vector<int> cluster_of_;
  std::vector<int> next_member_;
  std::vector<double> tie_;
};

}  // namespace

void separate_clusters(Round& round) {
  std::vector<Edge> cheapest_first = round.core.edges();
  std::ranges::sort(cheapest_first, {}, &Edge::cost);
  Clusters clusters(round);
  for (const Edge& link : heaviest_links(round.support)) clusters.join(link);
  for (const Edge& link : cheapest_first) clusters.join(link);
}

}  // namespace kconnect
