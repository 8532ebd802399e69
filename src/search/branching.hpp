// Strong branching over links and sets. Candidates are ranked by what branching on them gained before; the best are
// probed with a few dual simplex steps, and the product of the two rises decides. No bound is taken from a probe.
#pragma once

#include <optional>
#include <unordered_map>

#include "lp/relaxation.hpp"

namespace kconnect {

class Branching {
 public:
  /// Nothing if every link is at 0 or 1. `room` is the distance from the LP's objective to the cutoff.
  std::optional<BranchTrial> choose(Relaxation& lp, const Support& support, const std::vector<RowWithSlack>& cuts,
                                    int depth, double room, const Deadline& deadline);

 private:
  /// The mean rise of the bound for each unit of change, in each child.
  struct History {
    double first = 0;
    double second = 0;
    int count = 0;

    void learn(const BranchTrial& trial);
  };

  /// Null if the branch has not been probed.
  [[nodiscard]] const History* history_of(const Branch& branch) const;

  std::unordered_map<EdgeId, History> link_histories_;
  std::unordered_map<Row, History, RowHash, SameRow> set_histories_;
};

}  // namespace kconnect
