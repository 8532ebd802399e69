// When to look for better designs of a large instance at k = 2: see primal.hpp and regions.hpp.
#pragma once

#include <cstdint>
#include <random>

#include "search/regions.hpp"

namespace kconnect {

class RegionPrimal {
 public:
  RegionPrimal(Context& context, std::uint64_t seed, Tally& tally);

  static bool suits(const Instance& instance);

  void open(const Deadline& /*deadline*/) {}
  /// `lp_work` is that of the LP so far.
  void beside_lp(double lp_work, bool now, const Deadline& deadline);
  void while_idle(const Deadline& deadline) { take_turn(deadline); }

 private:
  /// Returns its work.
  double take_turn(const Deadline& deadline);
  Resolved round(const Guide& guide, const Deadline& deadline);
  Resolved improve(const Design& design, const Guide& guide, RegionPass pass, const Deadline& deadline);

  Context& context_;
  Tally& tally_;
  std::mt19937_64 random_;
  int turn_ = 0;
  double rounded_at_bound_ = 0;
  double share_;
  double due_at_;  // In the LP's work.
};

}  // namespace kconnect
