// The branch-and-cut search: workers, each with its own LP, take subproblems from one frontier. A worker that finds
// none, as beside the root, looks for better designs meanwhile.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "search/context.hpp"

namespace kconnect {

struct RunLimits {
  Deadline deadline = {};
  /// Asked by the workers at each new bound and between subproblems: once it holds, the run ends.
  std::function<bool()> enough = {};
  /// Asked between subproblems only, so that none is broken off.
  std::function<bool()> no_more_subproblems = {};
  /// If set, the calling thread calls it a few times a second while other threads work.
  std::function<void()> watch = {};
  /// A long subproblem is now and then put aside and taken up again, so that snapshots have its progress.
  bool for_snapshots = false;
};

class Search {
 public:
  Search(const Instance& instance, const Neighbours& neighbours, Settings settings, Design first);
  ~Search();
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;

  void start_at_root(bool with_proof, std::shared_ptr<const WarmStart> start = nullptr);
  void start_from(const Snapshot& snapshot);
  /// Until nothing is open, or a limit is met. May be called again.
  void run(const RunLimits& limits);

  [[nodiscard]] Context& context() { return context_; }
  [[nodiscard]] const Context& context() const { return context_; }
  [[nodiscard]] Tally tally() const;
  [[nodiscard]] std::int64_t lp_iterations() const;
  [[nodiscard]] double work() const;

 private:
  struct Worker;
  void work_loop(Worker& worker, const RunLimits& limits, std::atomic<bool>& halt);

  Context context_;
  std::vector<std::unique_ptr<Worker>> workers_;
};

}  // namespace kconnect
