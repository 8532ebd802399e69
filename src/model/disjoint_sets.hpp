#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

namespace kconnect {

/// Sets of the numbers below a size, at first each alone. A set's root is its least member.
class DisjointSets {
 public:
  explicit DisjointSets(int size) : parent_(size), count_(size) { std::iota(parent_.begin(), parent_.end(), 0); }

  int root(int member) {
    while (parent_[member] != member) member = parent_[member] = parent_[parent_[member]];
    return member;
  }

  /// False if they were in one set already.
  bool join(int first, int second) {
    const int a = root(first);
    const int b = root(second);
    if (a == b) return false;
    parent_[std::max(a, b)] = std::min(a, b);
    --count_;
    return true;
  }

  [[nodiscard]] int count() const { return count_; }

 private:
  std::vector<int> parent_;
  int count_;
};

}  // namespace kconnect
