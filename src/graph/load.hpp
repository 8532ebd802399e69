// The served sites in a part of a network. Their weights are added in fixed point, so that a difference of two sums is
// as exact as a sum, and equal harms are equal.
#pragma once

#include <algorithm>
#include <cmath>
#include <compare>
#include <numeric>
#include <utility>
#include <vector>

#include "graph/served_network.hpp"

namespace kconnect::menger {

struct Load {
  Load& operator+=(const Load& other) {
    return *this = {weight + other.weight, sites + other.sites, roots + other.roots};
  }
  Load operator-(const Load& other) const { return {weight - other.weight, sites - other.sites, roots - other.roots}; }
  auto operator<=>(const Load&) const = default;  // NOLINT(modernize-use-nullptr): it misreads the generated code

  __int128_t weight = 0;
  int sites = 0;
  int roots = 0;  ///< 1 if the part holds the root, from which the supplies hang.
};

class Scales {
 public:
  /// Keeps a reference to `rooted`, which comes from ServedNetwork::with_root().
  explicit Scales(const ServedNetwork& rooted) : network_(rooted) {
    constexpr int bits = 120;
    std::frexp(std::accumulate(rooted.weight.begin(), rooted.weight.end(), 0.0), &exponent_);
    exponent_ -= bits;
  }

  /// Of one site that works, under so many failures.
  [[nodiscard]] Load load(int site, int failures) const {
    if (supplied() && site == network_.size() - 1) return {.roots = 1};
    if (network_.need[site] <= failures) return {};
    return {static_cast<__int128_t>(std::ldexp(network_.weight[site], -exponent_)), 1};
  }

  /// What is cut off when these two parts lose their last connection.
  [[nodiscard]] Load lost(const Load& one, const Load& other) const {
    if (!supplied()) return std::min(one, other);
    return one.roots > 0 ? other : other.roots > 0 ? one : Load{};
  }

  [[nodiscard]] WeakPoint weak_point(const Failure& failure, const Load& loss) const {
    Witness named = network_.named(failure);
    return {std::move(named.failed_nodes), std::move(named.failed_links),
            std::ldexp(static_cast<double>(loss.weight), exponent_)};
  }

  [[nodiscard]] bool supplied() const { return !network_.supplies.empty(); }

 private:
  const ServedNetwork& network_;
  int exponent_ = 0;
};

}  // namespace kconnect::menger
