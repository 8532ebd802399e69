// The parts of a plan that are trees. They are grown by the shortest path to the nearest site that is not yet reached
// (Takahashi and Matsuyama), and improved by dropping a key path, or all those at one site, and joining the pieces
// anew.
#pragma once

#include <cstdint>
#include <vector>

#include "graph/distances.hpp"
#include "model/deadline.hpp"
#include "routing/plan.hpp"

namespace kconnect {

class Branches {
 public:
  explicit Branches(Plan& plan);

  /// Joins every served site to one of the `starts` or to a link of the plan, at these prices for the links.
  /// False if one cannot be reached.
  bool grow(const std::vector<int>& starts, const std::vector<double>& prices);
  /// Until no exchange gains. Links on or between cycles stay as they are. Ends the plan's journal.
  void improve(const Deadline& deadline);

  /// For each link of the graph: whether the plan has it, and neither on nor between cycles.
  [[nodiscard]] std::vector<char> links_in_trees() const;
  [[nodiscard]] std::int64_t work() const { return distances_.work(); }

 private:
  void drop_strays();
  bool exchange(const std::vector<KeyPath>& paths);
  std::size_t smallest_piece(const std::vector<int>& ends);
  bool join(const std::vector<int>& piece, double budget);
  void buy_path_to(int site, std::vector<int>& passed);

  Plan& plan_;
  Distances distances_;
  std::vector<std::vector<int>> pieces_;
  std::vector<std::int64_t> seen_in_;
  std::int64_t search_ = 0;
};

}  // namespace kconnect
