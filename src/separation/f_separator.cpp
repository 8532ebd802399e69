// F-partitions whose parts are blocks of the reduced graph. For a set H of blocks, the row is violated if
//   Σ_H slack(block) + Σ_{δ(H) \ F} x + Σ_F (1 - x) < 1  and  r|H| + |F| is odd.
// This is a blossom. Give links the weight min(x, 1 - x) and join each block to an outside node by its slack: one of
// the cuts of a Gomory-Hu tree is then a best H (Letchford, Reinelt and Theis).
#include <algorithm>
#include <cmath>

#include "graph/cut_tree.hpp"
#include "inequalities/partition.hpp"
#include "separation/separators.hpp"

namespace kconnect {
namespace {

// A cut tree takes quadratic time; parity rows serve the larger components.
constexpr std::size_t largest_component = 400;

class BlossomSearch {
 public:
  BlossomSearch(Round& round, const std::vector<int>& failed)
      : round_(round),
        support_(round.support),
        blocks_(*round.blocks),
        failed_(failed),
        r_(support_.requirement.across(static_cast<int>(failed.size()))),
        down_(support_.size(), 0),
        slack_(support_.size(), -r_),
        node_(support_.size(), 0),
        in_handle_(support_.size(), 0) {
    for (const int site : failed) down_[site] = 1;
    for (int block = 0; block < support_.size(); ++block) {
      for_each_link(block, [&](int, int edge) { slack_[block] += support_.x[edge]; });
      if (blocks_.members[block].empty()) slack_[block] = 1;
    }
    for (const int site : failed) slack_[blocks_.of[site]] = 1;
  }

  void search() {
    for (int block = 0; block < support_.size() && !round_.over(); ++block) {
      if (!usable(block) || node_[block] != 0) continue;
      const std::vector<int> component = component_of(block);
      if (component.size() <= largest_component) search_component(component);
    }
  }

 private:
  [[nodiscard]] bool usable(int block) const { return slack_[block] < 1 - least_violation; }

  /// Visits (the block at the other end, the link) for the links that leave a block in G - Z.
  template <class Visit>
  void for_each_link(int block, Visit visit) const {
    for (const int site : blocks_.members[block]) {
      for (const auto& arc : support_.graph.at(site)) {
        if (blocks_.of[arc.to] != block && down_[arc.to] == 0) visit(blocks_.of[arc.to], arc.edge);
      }
    }
  }

  /// The usable blocks that fractional links tie to this one, numbered from 1; node 0 is the outside.
  std::vector<int> component_of(int block) {
    std::vector<int> component = {block};
    node_[block] = 1;
    for (std::size_t next = 0; next < component.size(); ++next) {
      for_each_link(component[next], [&](int to, int edge) {
        if (!is_fractional(support_.x[edge]) || !usable(to) || node_[to] != 0) return;
        component.push_back(to);
        node_[to] = static_cast<int>(component.size());
      });
    }
    return component;
  }

  void search_component(const std::vector<int>& component) {
    const int nodes = static_cast<int>(component.size()) + 1;
    if (nodes == 2 && blocks_.members[component[0]].size() == 1 && failed_.empty()) return;
    LocalFlow network(nodes);
    for (const int block : component) {
      if (slack_[block] > integrality) network.add_arc(node_[block], 0, slack_[block], slack_[block]);
      for_each_link(block, [&](int to, int edge) {
        const double weight = std::min(support_.x[edge], 1 - support_.x[edge]);
        if (!is_fractional(support_.x[edge]) || node_[to] > node_[block]) return;
        network.add_arc(node_[block], node_[to], weight, weight);
      });
    }
    const CutTree tree = cut_tree(network, nodes);
    for (int node = 1; node < nodes; ++node) {
      if (tree.weight[node] >= 1 - least_violation) continue;
      std::vector<int> handle = tree.subtree(node);
      for (int& block : handle) block = component[block - 1];
      offer_blossom(handle, tree.weight[node]);
    }
  }

  void offer_blossom(const std::vector<int>& handle, double weight) {
    std::vector<int> teeth;
    int cheapest_flip = -1;
    const auto flip_cost = [&](int edge) { return edge < 0 ? 1 : std::abs(1 - 2 * support_.x[edge]); };
    for (const int block : handle) in_handle_[block] = 1;
    for (const int block : handle) {
      for_each_link(block, [&](int to, int edge) {
        if (in_handle_[to] != 0) return;
        if (support_.x[edge] > 0.5) teeth.push_back(edge);
        if (flip_cost(edge) < flip_cost(cheapest_flip)) cheapest_flip = edge;
      });
    }
    for (const int block : handle) in_handle_[block] = 0;
    if ((r_ * handle.size() + teeth.size()) % 2 == 0) {
      weight += flip_cost(cheapest_flip);
      if (std::erase(teeth, cheapest_flip) == 0) teeth.push_back(cheapest_flip);
    }
    if (weight >= 1 - least_violation || r_ * handle.size() < teeth.size()) return;

    Parts parts;
    std::size_t covered = failed_.size();
    for (const int block : handle) covered += parts.emplace_back(blocks_.members[block]).size();
    std::vector<Edge> links;
    links.reserve(teeth.size());
    for (const int edge : teeth) links.push_back(support_.graph.edge(edge));
    const bool no_rest = covered == static_cast<std::size_t>(support_.size());
    if (no_rest) parts.pop_back();
    if (parts.empty()) return;
    round_.offer(
        std::make_shared<Partition>(no_rest ? Part::partition : Part::f, support_.requirement, parts, failed_, links));
  }

  Round& round_;
  const Support& support_;
  const Blocks& blocks_;
  const std::vector<int>& failed_;
  int r_;
  std::vector<char> down_;
  std::vector<double> slack_;
  std::vector<int> node_;
  std::vector<char> in_handle_;
};

}  // namespace

void separate_f_partitions(Round& round) {
  BlossomSearch(round, {}).search();
  for (const std::vector<int>& failed : tight_failed_sets(round, 1, 3)) BlossomSearch(round, failed).search();
}

}  // namespace kconnect
