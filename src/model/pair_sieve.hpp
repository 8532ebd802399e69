// Finds the unlisted pairs that cost less than their allowance, without looking at all n². The sites lie in a k-d tree
// whose boxes know their greatest allowance. A cut round a remote cluster gives each site in it an allowance that
// reaches across the whole cluster, and takes it back from the pairs inside: such a rebate is noted at the boxes that
// the cluster fills. Matrix and unit costs have no geometry, so there the allowances alone rule boxes out.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "model/deadline.hpp"
#include "model/instance.hpp"

namespace kconnect {

/// A pair's allowance is `base`, plus that of each end, less each rebate that holds both. All are in units of
/// 2^exponent, and their sums must lie within ±2^125.
struct Allowances {
  __extension__ using Units = __int128;
  struct Rebate {
    std::vector<int> sites;
    Units amount;  ///< At least 0.
  };
  /// A smaller set has too few pairs to be worth a rebate.
  static constexpr int fewest_sites = 48;

  int exponent = 0;
  Units base = 0;
  std::vector<Units> of_site;
  std::vector<Rebate> rebates = {};
};

class PairSieve {
 public:
  /// Keeps a reference to the instance.
  explicit PairSieve(const Instance& instance);

  /// Visits once each unlisted candidate that costs less than its allowance, and perhaps others. False if `visit` or
  /// the deadline ends that.
  bool sift(const Allowances& allowances, const std::function<bool(const Edge&)>& visit,
            const Deadline& deadline = {}) const;

  /// For each group, a cheapest unlisted candidate that leaves it, if there is one. Groups are numbered like sites.
  [[nodiscard]] std::vector<std::optional<Edge>> cheapest_leaving(const std::vector<int>& group_of) const;

 private:
  using Place = std::array<double, 3>;
  struct Member {
    Place place;
    int site;
  };
  /// It holds a range of the members. Unless it is a leaf, its halves are the boxes `halves` and `halves + 1`.
  struct Box {
    int begin;
    int end;
    int parent;
    int halves = 0;
    Place low = {};
    Place high = {};
  };
  class Sifting;

  void split(int box);
  [[nodiscard]] std::vector<int> groups_of_boxes(const std::vector<int>& group_of) const;
  /// A radius that holds every cheaper pair; negative if there is none.
  [[nodiscard]] double radius_below(double too_dear) const;

  const Instance& instance_;
  std::vector<Member> members_;
  std::vector<Box> boxes_;
  std::vector<int> leaf_of_;  // For each site; -1 if it lacks the coordinates to be in a pair.
};

}  // namespace kconnect
