// For needs up to 2: drops the links that no design better than the best one known can have. A design with the arc uv
// costs at least dual ascent's bound, plus the reduced costs of that arc, of a path from the root to u, and of a path
// from v to a site of need 1; one with the ring link uv, likewise with paths from both ends to the root. The arcs that
// the ascent has paid for also lead the search for a good design.
#pragma once

#include <functional>
#include <limits>
#include <vector>

#include "heuristics/random.hpp"
#include "presolve/relays/extensions.hpp"

namespace kconnect::relays {

class BoundReduction {
 public:
  /// Gives a good design of a smaller residue, in its first links.
  using Solve = std::function<std::vector<int>(Residue&)>;

  /// Keeps a reference to the residue. `solve` may be empty.
  BoundReduction(Residue& residue, Solve solve);

  /// Each call tries another root. If `extended`, a tree's links and relays also face the tests of extensions.hpp.
  void apply(bool extended, const Deadline& deadline);

  /// The best design so far, in first links; empty if there is none.
  [[nodiscard]] const std::vector<int>& best() const { return best_; }
  /// Links of the residue that are a design, and as near to that one as can be found. Empty if time runs out.
  std::vector<int> recover_best(const Deadline& deadline);

 private:
  std::vector<int> follow(const std::vector<char>& preferred, const Deadline& deadline);
  std::vector<int> recombine(const std::vector<char>& among, const Deadline& deadline);
  double note(const std::vector<int>& design);
  double room_above(double bound, const std::vector<int>& design);
  void extend(const ReducedCosts& reduced, const std::vector<char>& in_design, Change& change,
              const Deadline& deadline);

  Residue& residue_;
  Solve solve_;
  Random random_{1};
  std::vector<int> best_;
  double best_cost_ = std::numeric_limits<double>::infinity();  // With the settled links.
};

}  // namespace kconnect::relays
