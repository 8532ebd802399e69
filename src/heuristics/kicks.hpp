#pragma once

#include <cstdint>
#include <vector>

#include "heuristics/descent.hpp"
#include "heuristics/random.hpp"

namespace kconnect {

/// Random local changes, each followed by a descent, and undone if the design is then dearer.
class Kicks {
 public:
  Kicks(Network& network, Descent& descent, Random& random) : network_(network), descent_(descent), random_(random) {}

  /// `tour` is the one that the descent was started with, if any.
  void run(std::int64_t count, const Tour* tour, const Deadline& deadline);

 private:
  int wander(int site, int steps);
  [[nodiscard]] bool is_forced(int link) const;
  bool buy_near(int site);
  bool sell_at(int site);
  bool double_bridge(const Tour& tour, int site);
  void settle(const Deadline& deadline);

  Network& network_;
  Descent& descent_;
  Random& random_;
  std::vector<int> forced_;
};

}  // namespace kconnect
