#include "search/elimination.hpp"

#include <algorithm>
#include <vector>

namespace kconnect {

bool Elimination::worthwhile(double bound) const {
  constexpr double shrunk = 0.6;
  const double cost = context_.incumbent.cost();
  const double room = cost - bound;
  // Among relays there are links far from every design, however wide the gap.
  const bool narrow = context_.instance.requirement().needs || room < cost / context_.instance.size();
  return narrow && room < shrunk * last_room_;
}

bool Elimination::apply_latest(Job& job) {
  const Timed timed(tally_[Part::pricing]);
  if (!apply(job.valuation.value(), job.limits.deadline)) return false;
  job.keep_step();
  last_step_ = context_.frontier.root_steps().size() + job.outcome.steps.size() - 1;
  return true;
}

bool Elimination::catch_up(Job& job) {
  const std::vector<Step> steps = context_.frontier.root_steps();
  if (steps.empty() || !worthwhile(steps.back()->bound)) return false;
  const Timed timed(tally_[Part::pricing]);
  const Cutoff cutoff = context_.incumbent.cutoff();
  bool changed = false;
  for (std::size_t index = last_step_; index < steps.size(); ++index) {
    const bool last_will_do = index + 1 < steps.size() && domain_.complete() && pricing_.admits(*steps.back());
    if (last_will_do || !pricing_.admits(*steps[index])) continue;
    const auto valuation = pricing_.value(*steps[index], job.limits.deadline);
    if (!valuation) break;
    job.outcome.bound = std::max(job.outcome.bound, valuation->bound(cutoff));
    if (cutoff.closes(job.outcome.bound)) break;
    if (!apply(*valuation, job.limits.deadline)) continue;
    changed = true;
    last_step_ = index;
  }
  return changed;
}

bool Elimination::apply(const Valuation& valuation, const Deadline& deadline) {
  const Cutoff cutoff = context_.incumbent.cutoff();
  last_room_ = cutoff.cost - valuation.multipliers.bound;
  return pricing_.eliminate(valuation, cutoff, deadline);
}

}  // namespace kconnect
