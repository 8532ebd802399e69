// Near a good design the same few cuts forbid exchange after exchange. The latest ones are kept, as one bit of each
// site, with the number of links that each has to spare, so that most such exchanges are refused without a flow.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "heuristics/network.hpp"
#include "heuristics/paths.hpp"

namespace kconnect {

class KnownCuts {
 public:
  /// A set of the known cuts.
  using Set = std::uint64_t;

  explicit KnownCuts(const Network& network);

  /// Keeps the cut in `paths`, which the network must still have, in place of one that has long been of no use.
  void learn(const Paths& paths);
  /// To be called when the network has changed other than through count().
  void recount();

  /// Notes that a link between u and v comes (+1) or goes (-1).
  void count(int u, int v, int change) {
    for (Set cuts = crossed_by(u, v); cuts != 0; cuts &= cuts - 1) {
      const int cut = std::countr_zero(cuts);
      spare_[cut] += change;
      broken_ = (broken_ & ~only(cut)) | (spare_[cut] < 0 ? only(cut) : 0);
    }
  }

  [[nodiscard]] Set crossed_by(int u, int v) const {
    return (sites_[u].inside ^ sites_[v].inside) & ~(sites_[u].failed | sites_[v].failed);
  }
  /// The cuts that have too few links.
  [[nodiscard]] Set broken() const { return broken_; }

  /// The most promising links across one broken cut. They may be bought, or have left the network since.
  const std::vector<int>& ways_across_broken();

 private:
  static constexpr int capacity = 64;
  static constexpr Set only(int cut) { return Set{1} << static_cast<unsigned>(cut); }

  struct Membership {
    Set inside = 0;
    Set failed = 0;
  };
  struct Cut {
    std::vector<int> side;
    std::vector<int> failed;
    std::vector<int> ways_across;  ///< Found when first needed.
  };

  int make_room();
  void recount(int cut);

  const Network& network_;
  std::vector<Membership> sites_;
  std::array<Cut, capacity> cuts_;
  std::array<int, capacity> spare_{};
  Set broken_ = 0;
  Set useful_ = 0;
  int hand_ = 0;
};

}  // namespace kconnect
