#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <optional>

#include "kconnect/options.hpp"

namespace kconnect::python {

/// How Python watches and stops one solve. The solver's threads never enter the interpreter, which may be shutting
/// down: each hands its report to a Python thread, and waits until that has dealt with it.
class Control {
 public:
  /// If `watched`, some thread must call next_report() until it gives nothing, or else end_reports().
  explicit Control(bool watched) : watched_(watched) {}

  [[nodiscard]] Options applied_to(Options options) {
    if (watched_) options.on_progress = [this](const Progress& progress) { hand_over(progress); };
    options.stop = &stop_;
    return options;
  }

  void stop() { stop_ = true; }

  /// Lets the solver go on from the last report, and waits for another. Nothing after end_reports().
  std::optional<Progress> next_report() {
    std::unique_lock lock(mutex_);
    if (taken_) report_.reset();
    changed_.notify_all();
    changed_.wait(lock, [this] { return report_ || ended_; });
    taken_ = true;
    return ended_ ? std::nullopt : report_;
  }

  void end_reports() {
    const std::lock_guard lock(mutex_);
    ended_ = true;
    changed_.notify_all();
  }

 private:
  void hand_over(const Progress& progress) {
    std::unique_lock lock(mutex_);
    report_ = progress;
    taken_ = false;
    changed_.notify_all();
    changed_.wait(lock, [this] { return !report_ || ended_; });
  }

  bool watched_;
  std::atomic<bool> stop_ = false;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::optional<Progress> report_;
  bool taken_ = false;
  bool ended_ = false;
};

}  // namespace kconnect::python
