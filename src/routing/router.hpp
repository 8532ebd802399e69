// Disjoint paths in a plan, and the cheapest way to one more: a shortest augmenting path on which the plan's own links
// are free. Site v is an arc from node 2v to node 2v + 1, which carries one path if the site can fail.
#pragma once

#include <cstdint>
#include <vector>

#include "graph/distances.hpp"
#include "heuristics/random.hpp"
#include "model/deadline.hpp"
#include "routing/plan.hpp"

namespace kconnect {

class Router {
 public:
  explicit Router(Plan& plan);

  /// Buys what the sites of at least this need lack, one site after another in a random order of each need. False if
  /// the graph has too few paths, or the deadline passes. Without prices it buys nothing, and only tests the plan.
  bool serve(int least_need, const std::vector<double>* prices, Random& random, const Deadline& deadline);

  /// Drops the path from a plan that is a design, if it is still one afterwards.
  bool drop_if_needless(const KeyPath& path, Random& random);

  [[nodiscard]] std::int64_t work() const { return work_ + distances_.work(); }

 private:
  bool serve(const std::vector<int>& order, const std::vector<double>* prices, const Deadline& deadline);
  int count_paths(int source, int wanted, const std::vector<double>* prices);
  int search_plan(int start);
  int search_graph(const std::vector<double>& prices);
  template <class Visit>
  void for_each_free_step(int node, Visit visit) const;
  void augment(int start, int end);
  [[nodiscard]] bool cut_parts_served_sites(int group, int size) const;
  [[nodiscard]] int arc(int link, int tail) const { return 2 * link + (plan_.graph.edge(link).u == tail ? 0 : 1); }
  [[nodiscard]] bool reached(int node) const { return reached_in_[node] == search_; }

  static constexpr int within_site = -2;

  Plan& plan_;
  std::vector<char> is_target_;  // For each node.
  std::vector<char> carries_;    // For each direction of each link.
  std::vector<int> passing_;     // The paths through each site.
  std::vector<int> used_arcs_;
  std::vector<int> used_sites_;
  std::vector<int> via_;  // The link by which the search came to each node, or within_site.
  std::vector<std::int64_t> reached_in_;
  std::vector<int> reached_;
  Distances distances_;
  std::int64_t search_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace kconnect
