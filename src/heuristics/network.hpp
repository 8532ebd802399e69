// The graph that the heuristics edit: the fixed links, and a sparse table of candidates, each bought or spare.
//
// Each site has a price p ≥ 0, an estimate of the dual value of "at least k links here". Good designs are nearly
// k-regular, so a link's cost less the prices of its ends says far better than its cost whether it belongs in one.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "model/instance.hpp"

namespace kconnect {

class Network {
 public:
  /// A link of the design, seen from one end.
  struct Arc {
    int to;
    int link;
  };
  /// A candidate, bought or not, seen from one end.
  struct Option {
    int to;
    int link;
    double net_cost;  ///< Less the price of `to`.
  };

  /// Nothing is bought yet. Keeps a reference to the instance.
  Network(const Instance& instance, const std::vector<Edge>& candidates);

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] int size() const { return static_cast<int>(arcs_.size()); }
  [[nodiscard]] int k() const { return k_; }
  /// Links are numbered from 0, the fixed ones first.
  [[nodiscard]] int links() const { return static_cast<int>(edges_.size()); }
  [[nodiscard]] const Edge& edge(int link) const { return edges_[link]; }
  [[nodiscard]] bool is_fixed(int link) const { return link < fixed_; }
  [[nodiscard]] bool is_bought(int link) const { return bought_[link] != 0; }

  /// The fixed links come first.
  [[nodiscard]] const std::vector<Arc>& arcs(int site) const { return arcs_[site]; }
  /// By ascending net cost.
  [[nodiscard]] const std::vector<Option>& options(int site) const { return options_[site]; }
  [[nodiscard]] int surplus(int site) const { return static_cast<int>(arcs_[site].size()) - k_; }
  [[nodiscard]] double price(int site) const { return prices_[site]; }
  [[nodiscard]] double reduced_cost(int link) const {
    return edges_[link].cost - prices_[edges_[link].u] - prices_[edges_[link].v];
  }

  template <class Visit>
  void for_each_bought(int site, Visit visit) const {
    for (auto arc = arcs_[site].rbegin(); arc != arcs_[site].rend() && !is_fixed(arc->link); ++arc) visit(*arc);
  }

  /// The cheapest option between u and v, or else their unlisted pair.
  [[nodiscard]] std::optional<Edge> candidate(int u, int v) const;
  /// The number of this candidate, or -1.
  [[nodiscard]] int find(const Edge& edge) const;
  /// The number of this candidate, which joins the table and the options if it is new.
  int include(const Edge& edge);
  /// Adds a new candidate to the table alone, so that a loop over the options can go on.
  int append(const Edge& edge);
  /// Adds the appended links to the options.
  void offer_appended();
  /// Removes the links from `first` on, none of them bought.
  void forget_from(int first);

  void buy(int link);
  void sell(int link);
  void flip(int link) { is_bought(link) ? sell(link) : buy(link); }
  void assign(const Design& design);
  [[nodiscard]] Design design() const;

 private:
  void estimate_prices();

  const Instance& instance_;
  int k_;
  int fixed_;
  int offered_ = std::numeric_limits<int>::max();  ///< The links from here on are not among the options.
  std::vector<Edge> edges_;
  std::vector<std::uint8_t> bought_;
  std::vector<std::vector<Arc>> arcs_;
  std::vector<std::vector<Option>> options_;
  std::vector<double> prices_;
};

}  // namespace kconnect
