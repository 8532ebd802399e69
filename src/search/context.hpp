#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

#include "graph/neighbours.hpp"
#include "model/errands.hpp"
#include "search/frontier.hpp"
#include "search/incumbent.hpp"
#include "separation/separation.hpp"

namespace kconnect {

/// What the LP has taught the heuristics.
struct Guide {
  std::shared_ptr<const std::vector<Edge>> candidates;
  std::shared_ptr<const Support> support;  ///< Null before the first LP.
};

/// Is shown all that could lose a design, so that a test can check it against designs that it knows.
struct Audit {
  std::function<void(const Row&)> row;
  /// A subproblem, its domain after all fixings, the bound proved for it, and the cutoff that the fixings may assume.
  std::function<void(const Subproblem&, const Domain&, double, const Cutoff&)> bound;
};

struct Settings {
  Families families = {};
  std::uint64_t seed = 0;
  int threads = 1;
  bool heuristics = true;
  bool nested = false;  ///< This search is itself a heuristic: it starts no other, and needs no patience.
  Audit audit = {};
};

/// What the workers of one search share.
class Context {
 public:
  Context(const Instance& problem, const Neighbours& near, Settings chosen, Design first);

  [[nodiscard]] Guide guide() const {
    const std::lock_guard lock(mutex_);
    return guide_;
  }
  void publish(Guide guide) {
    const std::lock_guard lock(mutex_);
    guide_ = std::move(guide);
  }

  const Instance& instance;
  const Neighbours& neighbours;
  const Settings settings;
  Incumbent incumbent;
  Frontier frontier;
  Errands errands;
  std::atomic<int> idle_workers = 0;  ///< They run the heuristics, so the others need not.

 private:
  mutable std::mutex mutex_;
  Guide guide_;
};

inline Context::Context(const Instance& problem, const Neighbours& near, Settings chosen, Design first)
    : instance(problem),
      neighbours(near),
      settings(std::move(chosen)),
      incumbent(problem, std::move(first)),
      frontier(incumbent),
      guide_{std::make_shared<const std::vector<Edge>>(near.around(problem.requirement().across() + 2)), nullptr} {}

}  // namespace kconnect
