#include "stop_signals.hpp"

#include <cstdint>
#include <ctime>

namespace kconnect::cli {
namespace {

// timeout(1) signals its child and then its whole group, so one request may arrive twice. No hand is that quick.
constexpr std::int64_t same_interrupt_ms = 50;
constexpr std::int64_t no_interrupt = -1;

std::atomic<bool> stop_requested = false;
std::atomic<std::int64_t> first_interrupt_ms = no_interrupt;
static_assert(std::atomic<std::int64_t>::is_always_lock_free, "a signal handler must not take a lock");

void on_stop_signal(int number) {
  stop_requested = true;
  if (number != SIGINT) return;
  timespec time = {};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t now_ms = std::int64_t{time.tv_sec} * 1000 + time.tv_nsec / 1'000'000;
  std::int64_t first_ms = no_interrupt;
  if (first_interrupt_ms.compare_exchange_strong(first_ms, now_ms) || now_ms - first_ms < same_interrupt_ms) return;
  std::signal(SIGINT, SIG_DFL);
  std::raise(SIGINT);
}

}  // namespace

StopSignals::StopSignals() {
  stop_requested = false;
  first_interrupt_ms = no_interrupt;
  struct sigaction action = {};
  action.sa_handler = on_stop_signal;
  action.sa_flags = SA_RESTART;
  sigemptyset(&action.sa_mask);
  sigaction(SIGINT, &action, &old_interrupt_);
  sigaction(SIGTERM, &action, &old_terminate_);
}

StopSignals::~StopSignals() {
  sigaction(SIGINT, &old_interrupt_, nullptr);
  sigaction(SIGTERM, &old_terminate_, nullptr);
}

const std::atomic<bool>& StopSignals::flag() { return stop_requested; }

}  // namespace kconnect::cli
