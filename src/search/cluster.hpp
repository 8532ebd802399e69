// A search spread over processes. The driver's Coordinator lends open subproblems out as bytes; a SliceRunner
// elsewhere searches them for a while and hands back what is still open. Transport is the caller's business.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "kconnect/options.hpp"
#include "kconnect/problem.hpp"
#include "kconnect/result.hpp"

namespace kconnect {

struct Loan {
  std::int64_t id = 0;
  std::string task;  ///< Subproblems, their rows, and the best design so far.
};

/// Keeps a reference to the problem. For one thread at a time.
class Coordinator {
 public:
  /// The time limit runs from here. Resumes from options.checkpoint if that file is there.
  Coordinator(const Problem& problem, const Options& options);
  ~Coordinator();
  Coordinator(const Coordinator&) = delete;
  Coordinator& operator=(const Coordinator&) = delete;

  /// Searches in this process until there is work to share, or finished().
  void start();
  /// Lends a fair share for one of `idle_workers`; nothing while all open subproblems are out.
  /// They count as open, in the bound and in checkpoints, until the loan is settled.
  std::optional<Loan> lend(int idle_workers);
  /// Takes in what SliceRunner::run returned. Reports progress, and saves a checkpoint when one is due.
  void settle(std::int64_t loan, const std::string& outcome);
  /// Takes back a loan whose outcome will never come.
  void recall(std::int64_t loan);

  /// Solved, or stopped by the time limit, the gap or the stop flag.
  [[nodiscard]] bool finished() const;
  [[nodiscard]] double seconds_left() const;
  /// The open subproblems that are not lent.
  [[nodiscard]] std::int64_t waiting() const;
  /// Recalls all loans, writes the checkpoint and the certificate, and gives the checked result.
  Result finish();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Keeps a reference to the problem. Reuse it for all slices of one solve, one at a time: its LP stays warm.
class SliceRunner {
 public:
  /// Uses the options' k, failures, threads, seed, cuts, reductions and stop flag; touches no file.
  SliceRunner(const Problem& problem, const Options& options);
  ~SliceRunner();
  SliceRunner(const SliceRunner&) = delete;
  SliceRunner& operator=(const SliceRunner&) = delete;

  /// Starts no new subproblem after `slice_seconds`, and breaks off after `time_limit`. A task may be run twice.
  std::string run(const std::string& task, double slice_seconds, double time_limit);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace kconnect
