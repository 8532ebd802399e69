#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <utility>
#include <vector>

namespace kconnect {

/// The labels and the queue of Dijkstra's method. Starting afresh costs only what the last search touched.
class Distances {
 public:
  static constexpr double far = std::numeric_limits<double>::infinity();
  static constexpr int none = -1;

  explicit Distances(int nodes) : distance_(nodes, far), via_(nodes, none) {}

  void clear() {
    for (const int node : touched_) distance_[node] = far;
    touched_.clear();
    queue_.clear();
  }

  /// Keeps the label if it is better. A node that has been taken may be offered again.
  void offer(int node, double distance, int via = none) {
    ++work_;
    if (distance >= distance_[node]) return;
    if (distance_[node] == far) touched_.push_back(node);
    distance_[node] = distance;
    via_[node] = via;
    queue_.emplace_back(distance, node);
    std::push_heap(queue_.begin(), queue_.end(), std::greater<>());
  }

  /// The nearest node that has not been taken with its present label, or `none`.
  int take() {
    while (!queue_.empty()) {
      std::pop_heap(queue_.begin(), queue_.end(), std::greater<>());
      const auto [distance, node] = queue_.back();
      queue_.pop_back();
      if (distance == distance_[node]) return node;
    }
    return none;
  }

  [[nodiscard]] double operator[](int node) const { return distance_[node]; }
  [[nodiscard]] int via(int node) const { return via_[node]; }
  /// The labels offered so far.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  std::vector<double> distance_;
  std::vector<int> via_;
  std::vector<int> touched_;
  std::vector<std::pair<double, int>> queue_;
  std::int64_t work_ = 0;
};

}  // namespace kconnect
