#pragma once

#include <atomic>
#include <csignal>

namespace kconnect::cli {

/// While one lives, Ctrl-C and SIGTERM set a flag instead of ending the process. A second Ctrl-C does end it.
class StopSignals {
 public:
  StopSignals();
  ~StopSignals();
  StopSignals(const StopSignals&) = delete;
  StopSignals& operator=(const StopSignals&) = delete;

  static const std::atomic<bool>& flag();

 private:
  struct sigaction old_interrupt_ = {};
  struct sigaction old_terminate_ = {};
};

}  // namespace kconnect::cli
