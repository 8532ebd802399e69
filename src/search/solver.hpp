// One solve from start to end: decide whether there is a design, search, and report.
#pragma once

#include <atomic>
#include <mutex>
#include <optional>

#include "heuristics/construction.hpp"
#include "kconnect/options.hpp"
#include "kconnect/result.hpp"
#include "search/checkpoint.hpp"
#include "search/formulation.hpp"
#include "search/parts.hpp"
#include "search/search.hpp"

namespace kconnect {

/// Throws InputError for an option out of range.
Settings settings_from(const Options& options);

class Solver {
 public:
  /// Starts the clock, and refuses bad options and files that cannot be written.
  Solver(const Problem& problem, Options options, Settings settings);

  /// Builds a first design, or resumes from the checkpoint. False if no search is needed, or there is no time for one.
  bool begin();
  /// After begin() gave true.
  void run(std::function<bool()> no_more_subproblems = {});
  /// Reports progress, and saves a checkpoint, if they are due.
  void watch();
  /// The time limit, the stop flag or the gap asks for the end.
  [[nodiscard]] bool should_stop() const;
  Result finish();

  /// The one that is searched, after begin().
  [[nodiscard]] const Instance& instance() const { return formulation_.searched(); }
  [[nodiscard]] const Deadline& deadline() const { return deadline_; }
  [[nodiscard]] Search& search() { return search_.value(); }

 private:
  bool plainly_infeasible();
  [[nodiscard]] bool may_presolve() const;
  void derive(bool with_presolve);
  Construction construct_first();
  void start_afresh(Design design, bool with_proof);
  [[nodiscard]] Progress progress() const;
  [[nodiscard]] bool gap_reached() const;
  void report();
  Design state_result(const Design& chosen, double bound);

  Stopwatch clock_;
  Options options_;
  Settings settings_;
  Deadline deadline_;
  Formulation formulation_;
  std::optional<Neighbours> neighbours_;
  std::optional<Checkpoint> checkpoint_;
  std::optional<Search> search_;
  std::optional<Design> obvious_optimum_;
  PartsEffort apart_;
  Tally tally_;
  Result result_;
  mutable std::atomic<int> times_within_tolerance_ = 0;
  std::mutex report_mutex_;
};

}  // namespace kconnect
