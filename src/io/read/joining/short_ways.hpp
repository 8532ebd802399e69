// Which places lie a short way from each other along the lines. Snapping those together would shrink a line to a point,
// or make a ring that does not exist.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace kconnect::reading {

class ShortWays {
 public:
  /// A way is short up to twice the `snap` distance.
  ShortWays(std::size_t places, double snap) : longest_(2 * snap), steps_(places), marks_(places, -1) {}

  void add(int a, int b, double length) {
    if (length > longest_) return;
    steps_[a].emplace_back(b, length);
    steps_[b].emplace_back(a, length);
  }

  /// Breadth first and within a budget, so a way may be missed where very many short lines meet.
  void start_at(int place) {
    constexpr std::size_t most_reached = 200;
    marks_[place] = ++search_;
    reached_ = {{place, 0}};
    for (std::size_t next = 0; next < reached_.size() && reached_.size() < most_reached; ++next) {
      const auto [from, way] = reached_[next];
      for (const auto& [to, length] : steps_[from]) {
        if (reaches(to) || way + length > longest_) continue;
        marks_[to] = search_;
        reached_.emplace_back(to, way + length);
      }
    }
  }

  [[nodiscard]] bool reaches(int place) const { return marks_[place] == search_; }
  /// Each place with the length of its way.
  [[nodiscard]] const std::vector<std::pair<int, double>>& reached() const { return reached_; }

 private:
  double longest_;
  std::vector<std::vector<std::pair<int, double>>> steps_;
  std::vector<int> marks_;
  std::vector<std::pair<int, double>> reached_;
  int search_ = 0;
};

}  // namespace kconnect::reading
