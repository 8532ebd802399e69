#include "search/frontier.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

namespace kconnect {
namespace {

/// Its share of the memory that it keeps alive, roughly.
double bytes_of(const Subproblem& subproblem) {
  double bytes = 300;
  if (subproblem.last && subproblem.last->fixings) bytes += 8.0 * static_cast<double>(subproblem.last->fixings->size());
  if (!subproblem.start) return bytes;
  const WarmStart& start = *subproblem.start;
  bytes += static_cast<double>(sizeof(Edge) * (start.basic.size() + start.at_one.size()));
  for (const Row& row : start.rows) {
    bytes += 16 + (500.0 + 40.0 * static_cast<double>(row->members().size())) / static_cast<double>(row.use_count());
  }
  return bytes;
}

}  // namespace

Frontier::Frontier(const Incumbent& incumbent, double memory_budget)
    : incumbent_(incumbent), memory_budget_(memory_budget) {}

void Frontier::restore(const Snapshot& snapshot) {
  const std::lock_guard lock(mutex_);
  waiting_.clear();
  waiting_bounds_.clear();
  taken_.clear();
  bytes_ = 0;
  done_ = {};
  done_.has_proof = snapshot.has_proof;
  absorb(snapshot);
}

void Frontier::absorb(const Snapshot& part) {
  done_.settled_bound = std::min(done_.settled_bound, part.settled_bound);
  done_.nodes += part.nodes;
  if (part.root_steps.size() > done_.root_steps.size()) done_.root_steps = part.root_steps;
  done_.root_bound = std::max(done_.root_bound, part.root_bound);
  done_.proof.insert(done_.proof.end(), part.proof.begin(), part.proof.end());
  for (const Subproblem& subproblem : part.open) push(subproblem);
  announce();
}

Snapshot Frontier::snapshot() const {
  const std::lock_guard lock(mutex_);
  Snapshot snapshot = done_;
  for (const auto& entry : taken_) snapshot.open.push_back(entry.second.subproblem);
  for (const auto& entry : waiting_) snapshot.open.push_back(entry.second.subproblem);
  snapshot.design = *incumbent_.design();  // Read last: every fixing so far was made against this design or a worse.
  return snapshot;
}

Snapshot Frontier::outline() const {
  const std::lock_guard lock(mutex_);
  Snapshot outline;
  outline.design = *incumbent_.design();
  outline.root_steps = done_.root_steps;
  outline.has_proof = done_.has_proof;
  return outline;
}

void Frontier::push(Subproblem subproblem) {
  const double bytes = bytes_of(subproblem);
  const double priority = bytes_ > memory_budget_ ? -static_cast<double>(++serial_) : subproblem.estimate;
  bytes_ += bytes;
  waiting_bounds_.insert(subproblem.bound);
  waiting_.emplace(priority, Waiting{std::move(subproblem), bytes});
}

Ticket Frontier::issue(Subproblem subproblem) {
  taken_.emplace(++serial_, Taken{subproblem, subproblem.bound});
  return {serial_, std::move(subproblem)};
}

std::optional<Ticket> Frontier::take() {
  const std::lock_guard lock(mutex_);
  const Cutoff cutoff = incumbent_.cutoff();
  std::optional<Ticket> ticket;
  while (!ticket && !waiting_.empty()) {
    Waiting next = std::move(waiting_.extract(waiting_.begin()).mapped());
    bytes_ -= next.bytes;
    waiting_bounds_.erase(waiting_bounds_.find(next.subproblem.bound));
    if (cutoff.closes(std::max(next.subproblem.bound, floor_))) {
      done_.settled_bound = std::min(done_.settled_bound, next.subproblem.bound);
    } else {
      ticket = issue(std::move(next.subproblem));
    }
  }
  announce();
  return ticket;
}

std::optional<Ticket> Frontier::hand_in(std::int64_t ticket, Outcome outcome) {
  const std::lock_guard lock(mutex_);
  const Subproblem subproblem = std::move(taken_.extract(ticket).mapped().subproblem);
  if (outcome.open.size() != 1) ++done_.nodes;
  if (outcome.open.empty()) done_.settled_bound = std::min(done_.settled_bound, outcome.bound);
  if (!subproblem.last) {
    done_.root_steps.insert(done_.root_steps.end(), outcome.steps.begin(), outcome.steps.end());
    done_.root_bound = std::min(outcome.bound, incumbent_.cost());
  }
  if (done_.has_proof) {
    done_.proof.push_back(std::make_shared<const Visit>(
        Visit{subproblem.address(), std::move(outcome.steps), std::move(outcome.branch), outcome.seconds}));
  }

  // Staying with a child saves rebuilding the LP, and finds designs; a weak child had better wait for a lower cutoff.
  std::optional<Ticket> next;
  for (Subproblem& child : outcome.open) {
    const double best = waiting_.empty() ? child.estimate : waiting_.begin()->second.subproblem.estimate;
    const bool promising = child.estimate <= best + 0.3 * (incumbent_.cost() - best);
    if (!next && (promising || bytes_ > memory_budget_)) {
      next = issue(std::move(child));
    } else {
      push(std::move(child));
    }
  }
  announce();
  return next;
}

void Frontier::hand_in(const std::vector<std::int64_t>& tickets, const Snapshot& part) {
  const std::lock_guard lock(mutex_);
  for (const std::int64_t ticket : tickets) taken_.erase(ticket);
  absorb(part);
}

void Frontier::put_back(std::int64_t ticket) {
  const std::lock_guard lock(mutex_);
  push(std::move(taken_.extract(ticket).mapped().subproblem));
  announce();
}

void Frontier::raise_bound(std::int64_t ticket, double bound) {
  const std::lock_guard lock(mutex_);
  double& known = taken_.at(ticket).bound;
  known = std::max(known, bound);
}

void Frontier::raise_floor(double bound) {
  const std::lock_guard lock(mutex_);
  floor_ = std::max(floor_, bound);
}

void Frontier::announce() { worth_a_look_ = !waiting_.empty() || taken_.empty(); }

bool Frontier::exhausted() const {
  const std::lock_guard lock(mutex_);
  return waiting_.empty() && taken_.empty();
}

double Frontier::bound() const {
  const std::lock_guard lock(mutex_);
  double least = std::min(done_.settled_bound, incumbent_.cost());
  if (!waiting_bounds_.empty()) least = std::min(least, *waiting_bounds_.begin());
  for (const auto& entry : taken_) least = std::min(least, entry.second.bound);
  return std::max(least, std::min(floor_, incumbent_.cost()));
}

std::int64_t Frontier::waiting() const {
  const std::lock_guard lock(mutex_);
  return std::ssize(waiting_);
}

std::int64_t Frontier::open() const {
  const std::lock_guard lock(mutex_);
  return std::ssize(waiting_) + std::ssize(taken_);
}

std::int64_t Frontier::nodes() const {
  const std::lock_guard lock(mutex_);
  return done_.nodes;
}

std::vector<Step> Frontier::root_steps() const {
  const std::lock_guard lock(mutex_);
  return done_.root_steps;
}

}  // namespace kconnect
