#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace kconnect {

enum class Failures { node, link };

/// The state of a running solve.
struct Progress {
  double seconds = 0;
  std::optional<double> cost;  ///< Of the best design so far.
  double bound = 0;            ///< No design costs less.
  std::int64_t nodes = 0;      ///< Subproblems done.
  std::int64_t open = 0;       ///< Subproblems not done.
};

struct Options {
  int k = 2;  ///< The design survives any k-1 failures.
  Failures failures = Failures::node;

  double time_limit = std::numeric_limits<double>::infinity();  ///< Wall-clock seconds.
  double gap = 0;                                               ///< Stop once (cost - bound) / |cost| is at most this.
  int threads = 0;                                              ///< 0 means all cores.
  std::uint64_t seed = 0;                                       ///< One thread with one seed is reproducible.

  /// The optional families of inequalities to use, out of "sp", "f", "partition" and "parity"; unset means all.
  /// "cut" and "node" define the problem: they may be named, and are always on.
  std::optional<std::vector<std::string>> cuts;
  bool reductions = true;  ///< Shrink the fractional solution before looking for partitions.

  std::filesystem::path certificate;  ///< Where to write the proof; empty for none.
  std::filesystem::path checkpoint;   ///< Where to save the search, and resume it from; empty for none.

  /// Called on each better design and a few times a second otherwise: from any solver thread, one call at a time.
  /// An exception that it throws ends the solve and reaches the caller.
  std::function<void(const Progress&)> on_progress;
  /// Set the flag, from any thread or a signal handler, to end the solve as the time limit would.
  const std::atomic<bool>* stop = nullptr;

  bool presolve = true;  ///< Shrink the problem before the search.
  bool explain = false;  ///< Fill Result::guards.
};

}  // namespace kconnect
