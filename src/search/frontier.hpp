// The open subproblems, for all threads. One that is taken stays open, in the bound and in snapshots, until its outcome
// is handed in; so a snapshot is whole at any moment. The most promising is taken first, until the tree fills its
// memory budget: from then on new subproblems are taken depth first, which needs next to none.
#pragma once

#include <atomic>
#include <cstdint>
#include <limits>
#include <map>
#include <mutex>
#include <optional>
#include <set>

#include "search/incumbent.hpp"
#include "search/subproblem.hpp"

namespace kconnect {

struct Ticket {
  std::int64_t id;
  Subproblem subproblem;
};

class Frontier {
 public:
  static constexpr double default_memory = 1e9;

  /// Empty until it is given a snapshot.
  Frontier(const Incumbent& incumbent, double memory_budget = default_memory);

  /// Forgets all else.
  void restore(const Snapshot& snapshot);
  [[nodiscard]] Snapshot snapshot() const;
  /// What any part of the search needs: the design and the root's steps, but no subproblems and no past.
  [[nodiscard]] Snapshot outline() const;

  /// Nothing if no subproblem is waiting.
  std::optional<Ticket> take();
  /// Returns a child to go on with, if one is promising.
  std::optional<Ticket> hand_in(std::int64_t ticket, Outcome outcome);
  /// Hands in the outcome of a search that started from these tickets.
  void hand_in(const std::vector<std::int64_t>& tickets, const Snapshot& part);
  void put_back(std::int64_t ticket);
  /// A taken subproblem has a better bound, whose proof will come with its outcome.
  void raise_bound(std::int64_t ticket, double bound);
  /// No design at all costs less than this, though no step proves it.
  void raise_floor(double bound);

  /// Set while a subproblem is waiting, or none is left: an idle worker should look again.
  [[nodiscard]] const std::atomic<bool>& worth_a_look() const { return worth_a_look_; }

  [[nodiscard]] bool exhausted() const;
  [[nodiscard]] double bound() const;
  [[nodiscard]] std::int64_t waiting() const;
  /// Waiting or taken.
  [[nodiscard]] std::int64_t open() const;
  [[nodiscard]] std::int64_t nodes() const;
  [[nodiscard]] std::vector<Step> root_steps() const;

 private:
  struct Taken {
    Subproblem subproblem;
    double bound;
  };
  struct Waiting {
    Subproblem subproblem;
    double bytes;
  };

  void push(Subproblem subproblem);
  Ticket issue(Subproblem subproblem);
  void absorb(const Snapshot& part);
  void announce();

  const Incumbent& incumbent_;
  double memory_budget_;
  mutable std::mutex mutex_;
  std::atomic<bool> worth_a_look_ = true;
  std::multimap<double, Waiting> waiting_;  // By priority.
  std::multiset<double> waiting_bounds_;
  std::map<std::int64_t, Taken> taken_;
  double floor_ = 0;
  double bytes_ = 0;
  std::int64_t serial_ = 0;
  Snapshot done_;  // All but the design and the open subproblems.
};

}  // namespace kconnect
