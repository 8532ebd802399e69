// Lets a thread hand half of a task to one that is standing by. If none is, it does both halves itself.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <functional>
#include <future>
#include <mutex>
#include <optional>
#include <utility>

#include "model/deadline.hpp"

namespace kconnect {

class Errands {
 public:
  [[nodiscard]] bool anyone_standing_by() const { return standing_by_ > 0; }

  /// Runs both, and passes on what either throws.
  void side_by_side(const std::function<void()>& own, std::function<void()> errand) {
    std::packaged_task<void()> task(std::move(errand));
    std::future<void> done = task.get_future();
    if (!hand_over(task)) task();
    try {
      own();
    } catch (...) {
      done.wait();  // The errand works on the caller's data.
      throw;
    }
    done.get();
  }

  /// Runs the errands of other threads until the deadline.
  void stand_by(const Deadline& deadline) {
    std::unique_lock lock(mutex_);
    while (waiting_ || !deadline.passed()) {
      if (waiting_) {
        std::packaged_task<void()> task = *std::exchange(waiting_, std::nullopt);
        lock.unlock();
        task();
        lock.lock();
      } else {
        ++standing_by_;
        handed_over_.wait_for(lock, std::chrono::milliseconds(1));
        --standing_by_;
      }
    }
  }

 private:
  bool hand_over(std::packaged_task<void()>& task) {
    const std::lock_guard lock(mutex_);
    if (standing_by_ == 0 || waiting_) return false;
    waiting_ = std::move(task);
    handed_over_.notify_one();
    return true;
  }

  std::mutex mutex_;
  std::condition_variable handed_over_;
  std::atomic<int> standing_by_ = 0;
  std::optional<std::packaged_task<void()>> waiting_;
};

}  // namespace kconnect
