#include "search/node_solver.hpp"

#include <algorithm>
#include <utility>

#include "model/repeats.hpp"

namespace kconnect {
namespace {

/// Of the cutoff: the least room that the rises of a branch are measured against.
constexpr double least_room = 1e-12;

const Pace& pace_for(const Subproblem& subproblem, const Context& context) {
  const bool in_tree = subproblem.last || context.settings.nested;
  if (context.instance.requirement().needs) return in_tree ? tree_pace_with_needs : root_pace_with_needs;
  return in_tree ? tree_pace : root_pace;
}

}  // namespace

NodeSolver::NodeSolver(Context& context, Primal& primal, std::uint64_t seed, Tally& tally)
    : context_(context),
      tally_(tally),
      domain_(context.instance),
      pricing_(context.instance, domain_),
      lp_(context.instance, domain_),
      separation_(context.instance, context.settings.families, seed, tally, &context.errands),
      elimination_(context, domain_, pricing_, tally),
      cut_loop_(context, {domain_, pricing_, lp_, separation_, elimination_, primal, tally}) {}

Outcome NodeSolver::solve(const Subproblem& subproblem, const NodeLimits& limits) {
  const Stopwatch clock;
  Job job{subproblem, limits, pace_for(subproblem, context_), {subproblem.bound}};
  if (catch_up(job) && enter(job)) {
    const CutLoop::Verdict verdict = cut_loop_.run(job);
    if (verdict == CutLoop::Verdict::priced_out) branch(job);
    if (verdict == CutLoop::Verdict::put_aside) put_aside(job);
  }
  if (job.best_step) job.outcome.steps.push_back(job.best_step);
  job.outcome.seconds = clock.seconds();
  return std::move(job.outcome);
}

// Brings the domain and the LP in line with the present cutoff. False if that closes everything.
bool NodeSolver::catch_up(Job& job) {
  const Cutoff cutoff = context_.incumbent.cutoff();
  domain_.leave_subproblem();
  const std::vector<Edge> columns = lp_built_ ? lp_.column_links() : first_columns();
  if (elimination_.catch_up(job) || !lp_built_ || !lp_.scaled_for(cutoff)) {
    const Timed timed(tally_[Part::lp]);
    lp_.rebuild(columns, cutoff);
    lp_built_ = true;
    lp_holds_ = nullptr;
  }
  return !cutoff.closes(job.outcome.bound);
}

std::vector<Edge> NodeSolver::first_columns() const {
  constexpr int links_of_a_map = 4;
  const Instance& instance = context_.instance;
  if (!instance.has_pairs() && std::ssize(instance.listed()) <= links_of_a_map * instance.size() &&
      !instance.requirement().needs) {
    return instance.listed();
  }
  std::vector<Edge> columns = *context_.guide().candidates;
  const auto design = context_.incumbent.design();
  columns.insert(columns.end(), design->begin(), design->end());
  std::ranges::sort(columns, {}, &Edge::id);
  drop_repeats(columns, &Edge::id);
  return columns;
}

// False if the subproblem's decisions contradict the fixings: then it holds no design below the cutoff.
bool NodeSolver::enter(Job& job) {
  const Timed timed(tally_[Part::lp]);
  int depth = 0;
  bool consistent = true;
  for (const Decision* decision : job.subproblem.decisions()) {
    const Branch& branch = decision->branch;
    if (decision->fixings) consistent = domain_.apply(*decision->fixings) && consistent;
    if (branch.set) {
      job.set_branches.push_back(
          {branch.set, branch.at_most + (decision->second ? 1 : 0), decision->second ? 1 : -1, depth});
    } else {
      consistent = domain_.choose(branch.link, decision->second ? Choice::in : Choice::out) && consistent;
    }
    ++depth;
  }
  if (!consistent) {
    job.outcome.bound = context_.incumbent.cost();
    return false;
  }
  const auto& start = job.subproblem.start;
  if (start) {
    for (const Row& row : start->rows) separation_.remember(row);
  }
  lp_.enter(job.set_branches, start == lp_holds_ ? nullptr : start.get());
  lp_holds_ = nullptr;
  return true;
}

// Without a choice the subproblem is given up.
void NodeSolver::branch(Job& job) {
  const Support support = lp_.support();
  const Cutoff cutoff = context_.incumbent.cutoff();
  const double objective = lp_.objective();
  std::shared_ptr<const Fixings> fixings;
  if (domain_.complete()) {
    Fixings found = pricing_.fixings(job.valuation.value(), cutoff);
    if (found.size() > 0) fixings = std::make_shared<const Fixings>(std::move(found));
  }
  if (fixings || job.root()) job.keep_step();

  const Timed timed(tally_[Part::branching]);
  lp_.drop_idle(0, tree_pace.column_age);
  lp_holds_ = std::make_shared<const WarmStart>(lp_.warm_start());
  const auto depth = static_cast<int>(job.subproblem.decisions().size());
  const double room = std::max(cutoff.closing_objective() - objective, least_room * cutoff.cost);
  std::optional<BranchTrial> choice =
      branching_.choose(lp_, support, separation_.fractional_cuts(), depth, room, job.limits.deadline);
  if (support.integral()) choice = dearest_free_link(support);
  if (!choice) return;

  job.outcome.branch = choice->branch;
  const bool second_is_lower = choice->second <= choice->first;
  for (const bool second : {second_is_lower, !second_is_lower}) {
    auto decision = std::make_shared<const Decision>(Decision{job.subproblem.last, choice->branch, second, fixings});
    const double estimate = objective + (second ? choice->second : choice->first);
    job.outcome.open.push_back({std::move(decision), job.outcome.bound, estimate, lp_holds_});
  }
}

// For an integral solution whose exact bound falls short, by rounding.
std::optional<BranchTrial> NodeSolver::dearest_free_link(const Support& support) const {
  std::optional<BranchTrial> dearest;
  for (int index = 0; index < domain_.size(); ++index) {
    const Edge& link = domain_.link(index);
    if (domain_.choice(index) != Choice::free || support.graph.find(link) < 0) continue;
    if (!dearest || link.cost > dearest->branch.link.cost) dearest = BranchTrial{{link, nullptr, 0}};
  }
  return dearest;
}

void NodeSolver::put_aside(Job& job) {
  lp_holds_ = std::make_shared<const WarmStart>(lp_.warm_start());
  const double estimate = std::max(job.outcome.bound, job.subproblem.estimate);
  job.outcome.open = {{job.subproblem.last, job.outcome.bound, estimate, lp_holds_, job.objectives}};
}

}  // namespace kconnect
