// A link uv of a design guards against a failure F if it is a bridge once F has failed, and parts sites that are served
// under F. So F is a cut between u and v in the design without the link. The design itself survives F, so the harm is
// the load of the side that loses the supplies, or else of the lighter side.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "graph/disjoint_paths.hpp"
#include "graph/load.hpp"

namespace kconnect::menger {

/// The single failure of greatest harm. After a depth-first search from u, all of them lie on the tree's path to v.
class WorstGuard {
 public:
  explicit WorstGuard(const ServedNetwork& design);

  std::optional<WeakPoint> guard_of(int link);

 private:
  struct Visit {
    int site = -1;
    int parent = -1;  // A place in visits_, as is `low`.
    int by_link = -1;
    int low = 0;
    std::size_t steps_taken = 0;
    Load subtree = {};
    Load hanging = {};  // The subtrees that this site's failure splits off.
  };

  void search(int start, int without);

  ServedNetwork rooted_;
  Scales scales_;
  Network network_;
  std::vector<Load> loads_;
  std::vector<int> place_;
  std::vector<Visit> visits_;
};

/// A smallest failure, near one end of the link, by a flow that costs what it visits. Not for best effort.
class NearestGuard {
 public:
  /// Keeps a reference.
  explicit NearestGuard(const ServedNetwork& design);

  std::optional<WeakPoint> guard_of(int link);

 private:
  [[nodiscard]] Load loss(const Failure& failure, const std::vector<int>& side);
  [[nodiscard]] std::optional<WeakPoint> by_testing_all(int link) const;

  const ServedNetwork& design_;
  int greatest_need_;
  bool has_one_need_;
  ServedNetwork rooted_;
  Scales scales_;
  Network network_;
  MixedPaths paths_;
  std::map<int, Load> total_;  // By the number of failures.
};

}  // namespace kconnect::menger
