#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <limits>
#include <vector>

namespace kconnect {

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// When to stop: after some seconds, or once a flag is set. The default never passes. Each thread needs its own copy.
class Deadline {
 public:
  Deadline() = default;
  explicit Deadline(double seconds) : limit_(seconds) {}

  /// This deadline, or the setting of `flag` (which may be null) if that comes first.
  [[nodiscard]] Deadline or_when(const std::atomic<bool>* flag) const {
    Deadline sooner = *this;
    if (flag != nullptr) sooner.flags_.push_back(flag);
    return sooner;
  }

  /// This deadline, or `seconds` from now if that comes first.
  [[nodiscard]] Deadline or_after(double seconds) const {
    Deadline sooner = *this;
    sooner.limit_ = std::min(limit_, clock_.seconds() + seconds);
    return sooner;
  }

  [[nodiscard]] double remaining() const { return limit_ - clock_.seconds(); }

  /// Once true it stays so, even if a flag is cleared: work that was broken off must not pass for finished.
  [[nodiscard]] bool passed() const {
    passed_ = passed_ || remaining() <= 0 ||
              std::any_of(flags_.begin(), flags_.end(), [](const auto* flag) { return flag->load(); });
    return passed_;
  }

 private:
  Stopwatch clock_;
  double limit_ = std::numeric_limits<double>::infinity();
  std::vector<const std::atomic<bool>*> flags_;
  mutable bool passed_ = false;
};

}  // namespace kconnect
