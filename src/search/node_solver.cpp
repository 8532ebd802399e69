#include "search/node_solver.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "lp/degree_bound.hpp"

namespace kconnect {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
/// From this many sites on an LP takes long enough that each is worth a bound.
constexpr int large = 1000;

/// The LP objective beyond which the exact bound should close the subproblem.
double closing_objective(const Cutoff& cutoff) {
  return cutoff.integer ? cutoff.cost - std::max(0.1, 0.999 - 1e-12 * cutoff.cost) : cutoff.cost - cutoff.tolerance / 2;
}

}  // namespace

NodeSolver::NodeSolver(Context& context, Primal& primal, std::uint64_t seed, Tally& tally)
    : context_(context),
      primal_(primal),
      tally_(tally),
      domain_(context.instance),
      pricing_(context.instance, context.neighbours, domain_),
      lp_(context.instance, domain_),
      separation_(context.instance.size(), context.settings.families, seed, tally),
      last_room_(infinity) {}

Outcome NodeSolver::solve(const Subproblem& subproblem, const NodeLimits& limits) {
  const Stopwatch clock;
  Job job{subproblem, limits, subproblem.last || context_.settings.nested ? tree_pace : root_pace, {subproblem.bound}};
  if (catch_up(job) && enter(job)) {
    if (job.root() && !subproblem.start) first_bound(job);
    cut_loop(job);
  }
  if (job.best_step) job.outcome.steps.push_back(job.best_step);
  job.outcome.seconds = clock.seconds();
  return std::move(job.outcome);
}

// Applies the root's reduced costs against the present cutoff. False if that closes everything.
bool NodeSolver::catch_up(Job& job) {
  const Cutoff cutoff = context_.incumbent.cutoff();
  domain_.leave_subproblem();
  std::vector<Edge> columns = lp_.column_links();
  bool changed = scaled_for_ < 0 || cutoff.cost < scaled_for_ / 8;
  if (scaled_for_ < 0) {
    columns = *context_.guide().candidates;
    const auto design = context_.incumbent.design();
    columns.insert(columns.end(), design->begin(), design->end());
    std::sort(columns.begin(), columns.end(), [](const Edge& a, const Edge& b) { return a.id < b.id; });
    columns.erase(std::unique(columns.begin(), columns.end(), [](auto& a, auto& b) { return a.id == b.id; }),
                  columns.end());
  }
  const std::vector<Step> steps = context_.frontier.root_steps();
  if (!steps.empty() && worth_eliminating(steps.back()->bound)) {
    const Timed timed(tally_[Part::pricing]);
    for (const Step& step : steps) {
      if (!pricing_.admits(*step) || (step != steps.back() && domain_.complete() && pricing_.admits(*steps.back())))
        continue;
      const auto valuation = pricing_.value(*step, job.limits.deadline);
      if (!valuation) break;
      job.outcome.bound = std::max(job.outcome.bound, valuation->bound(cutoff));
      if (cutoff.closes(job.outcome.bound)) break;
      changed = eliminate(*valuation, job.limits.deadline) || changed;
    }
  }
  if (changed) {
    const Timed timed(tally_[Part::lp]);
    lp_.rebuild(columns, cutoff);
    scaled_for_ = cutoff.cost;
    lp_holds_ = nullptr;
  }
  return !cutoff.closes(job.outcome.bound);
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

// A large problem's first LP takes long; the degree rows alone give a bound at once.
void NodeSolver::first_bound(Job& job) {
  if (context_.instance.size() >= large) {
    const int count = 3 * context_.instance.requirement().across() + 6;
    price(job,
          degree_multipliers(context_.instance, context_.neighbours.nearest(count, job.limits.deadline),
                             context_.incumbent.cutoff()),
          job.limits.deadline);
  }
  primal_.open(job.limits.deadline);
}

void NodeSolver::cut_loop(Job& job) {
  Verdict verdict = Verdict::solve_again;
  while (verdict == Verdict::solve_again && !context_.incumbent.cutoff().closes(job.outcome.bound)) {
    const Simplex::Outcome solved = solve_lp(job);
    verdict = solved == Simplex::Outcome::optimal ? after_optimum(job) : after_no_optimum(job, solved);
  }
  if (verdict == Verdict::put_aside) put_aside(job);
}

Simplex::Outcome NodeSolver::solve_lp(Job& job) {
  const Timed timed(tally_[Part::lp]);
  const bool limited = std::exchange(job.with_cutoff, true) && !job.root();
  return lp_.solve(limited ? closing_objective(context_.incumbent.cutoff()) : infinity, job.limits.deadline);
}

NodeSolver::Verdict NodeSolver::after_optimum(Job& job) {
  const Deadline& deadline = job.limits.deadline;
  const Support support = lp_.support();
  const double objective = lp_.objective();
  const double gain = job.objectives.empty() ? 0 : objective - job.objectives.back();
  job.objectives.push_back(objective);
  const bool integral = support.integral();
  const std::vector<RowWithSlack> in_lp = lp_.rows_with_slack();

  // A large problem's separation may outlast the time limit, and must not take this LP's bound with it.
  const bool price_first = !integral && support.size() >= large;
  Verdict verdict = price_first ? price_optimum(job, support) : Verdict::solve_again;
  if (verdict == Verdict::closed || verdict == Verdict::put_aside) return verdict;

  std::vector<Row> rows;
  if (integral || (!stalled(job) && objective < closing_objective(context_.incumbent.cutoff())))
    rows = separate(job, support, in_lp);
  if (integral && rows.empty() && !deadline.passed()) accept(support);

  if (!price_first && (rows.empty() || --job.rounds_to_pricing <= 0)) {
    verdict = price_optimum(job, support);
    // While missing links weigh as much as a round of rows, rows are found for the wrong solution.
    const bool core_is_poor = job.valuation && objective - job.valuation->multipliers.bound > std::abs(gain);
    job.rounds_to_pricing = core_is_poor ? 1 : job.pace.rounds_per_pricing;
  }
  if (verdict == Verdict::closed) return verdict;
  if (verdict == Verdict::put_aside || deadline.passed()) return Verdict::put_aside;
  if (!rows.empty()) {
    const Timed timed(tally_[Part::lp]);
    lp_.drop_idle(job.pace.row_age, job.pace.column_age);
    lp_.add_rows(rows);
  } else if (verdict == Verdict::priced_out) {
    branch(job, support);
    return job.outcome.branch ? Verdict::branched : Verdict::given_up;
  }
  return Verdict::solve_again;
}

// The LP's word that the subproblem is done counts for nothing until its multipliers prove it over all links.
NodeSolver::Verdict NodeSolver::after_no_optimum(Job& job, Simplex::Outcome solved) {
  const Deadline& deadline = job.limits.deadline;
  const Cutoff cutoff = context_.incumbent.cutoff();
  if (solved == Simplex::Outcome::stopped) {
    // The dual simplex method's last multipliers are worth a moment past the deadline.
    const bool closed = job.root() && price(job, lp_.multipliers(cutoff), Deadline(0.4)) == Verdict::closed;
    return closed ? Verdict::closed : Verdict::put_aside;
  }
  if (solved != Simplex::Outcome::failed) {
    const bool infeasible = solved == Simplex::Outcome::infeasible;
    const Verdict verdict =
        price(job, infeasible ? lp_.infeasibility_multipliers(cutoff, deadline) : lp_.multipliers(cutoff), deadline);
    if (verdict != Verdict::priced_out) return verdict;
  }
  if (deadline.passed()) return Verdict::put_aside;
  job.with_cutoff = false;
  if (solved == Simplex::Outcome::beyond_cutoff) return Verdict::solve_again;
  if (++job.fresh_starts > 2) return Verdict::given_up;
  lp_.forget_basis();
  return Verdict::solve_again;
}

void NodeSolver::accept(const Support& support) {
  Design design;
  for (const Edge& link : support.graph.edges()) {
    if (context_.instance.candidate(link.id)) design.push_back(link);
  }
  context_.incumbent.offer(std::move(design));
}

NodeSolver::Verdict NodeSolver::price(Job& job, Multipliers multipliers, const Deadline& deadline) {
  const Timed timed(tally_[Part::pricing]);
  job.valuation = pricing_.value(std::move(multipliers), deadline);
  if (!job.valuation) return Verdict::put_aside;
  const Cutoff cutoff = context_.incumbent.cutoff();
  const double bound = job.valuation->multipliers.bound = job.valuation->bound(cutoff);
  if (context_.settings.audit.bound) context_.settings.audit.bound(job.subproblem, domain_, bound, cutoff);
  if (bound > job.outcome.bound) {
    job.outcome.bound = bound;
    job.best_step = std::make_shared<const Multipliers>(job.valuation->multipliers);
    if (job.limits.on_bound(bound) && !cutoff.closes(bound)) return Verdict::put_aside;
  }
  if (cutoff.closes(job.outcome.bound)) return Verdict::closed;
  const int before = simplex().columns();
  if (!lp_.add_attractive(*job.valuation)) return Verdict::priced_out;
  tally_[Part::pricing].found += simplex().columns() - before;
  return Verdict::solve_again;
}

// Prices, and lets the heuristics and, at the root, the elimination profit from the new reduced costs.
NodeSolver::Verdict NodeSolver::price_optimum(Job& job, const Support& support) {
  const Deadline& deadline = job.limits.deadline;
  const Verdict verdict = price(job, lp_.multipliers(context_.incumbent.cutoff()), deadline);
  if (verdict == Verdict::closed || verdict == Verdict::put_aside) return verdict;
  const Valuation& valuation = job.valuation.value();
  // A search that starts from a checkpoint or a loan never sees the root.
  if (job.root() || !context_.guide().support) {
    const int count = context_.instance.requirement().across() + 4;
    context_.publish({std::make_shared<const std::vector<Edge>>(pricing_.promising(valuation, count)),
                      std::make_shared<const Support>(support)});
  }
  primal_.beside_lp(support, lp_, job.root() && stalled(job) && verdict == Verdict::priced_out, deadline);
  if (context_.incumbent.cutoff().closes(job.outcome.bound)) return Verdict::closed;
  if (!job.root() || !worth_eliminating(valuation.multipliers.bound)) return verdict;

  const Timed timed(tally_[Part::pricing]);
  const WarmStart start = lp_.warm_start();
  const std::vector<Edge> columns = lp_.column_links();
  if (!eliminate(valuation, deadline)) return verdict;
  keep_step(job);
  lp_.rebuild(columns, context_.incumbent.cutoff());
  lp_.enter({}, &start);
  return Verdict::solve_again;
}

// Elimination cannot succeed while the gap is worth many links, and gains little until the gap has shrunk again.
bool NodeSolver::worth_eliminating(double bound) const {
  const double cost = context_.incumbent.cost();
  const double room = cost - bound;
  return room < 0.6 * last_room_ && room < cost / context_.instance.size();
}

bool NodeSolver::eliminate(const Valuation& valuation, const Deadline& deadline) {
  const Cutoff cutoff = context_.incumbent.cutoff();
  last_room_ = cutoff.cost - valuation.multipliers.bound;
  return pricing_.eliminate(valuation, cutoff, deadline);
}

// The latest multipliers have fixed something, so the proof needs them.
void NodeSolver::keep_step(Job& job) {
  const Multipliers& multipliers = job.valuation.value().multipliers;
  if (job.best_step && job.best_step->bound > multipliers.bound) job.outcome.steps.push_back(job.best_step);
  job.best_step = nullptr;
  job.outcome.steps.push_back(std::make_shared<const Multipliers>(multipliers));
}

bool NodeSolver::stalled(const Job& job) const { return job.pace.stalled(job.objectives, context_.incumbent.cost()); }

std::vector<Row> NodeSolver::separate(const Job& job, const Support& support, const std::vector<RowWithSlack>& in_lp) {
  std::vector<Row> rows = separation_.separate(support, lp_.core(), in_lp, job.limits.deadline);
  if (context_.settings.audit.row) std::for_each(rows.begin(), rows.end(), context_.settings.audit.row);
  return rows;
}

void NodeSolver::branch(Job& job, const Support& support) {
  const Cutoff cutoff = context_.incumbent.cutoff();
  const double objective = lp_.objective();
  std::shared_ptr<const Fixings> fixings;
  if (domain_.complete()) {
    Fixings found = pricing_.fixings(job.valuation.value(), cutoff);
    if (found.size() > 0) fixings = std::make_shared<const Fixings>(std::move(found));
  }
  if (fixings || job.root()) keep_step(job);

  const Timed timed(tally_[Part::branching]);
  lp_.drop_idle(0, tree_pace.column_age);
  lp_holds_ = std::make_shared<const WarmStart>(lp_.warm_start());
  const auto depth = static_cast<int>(job.subproblem.decisions().size());
  const double room = std::max(closing_objective(cutoff) - objective, 1e-12 * cutoff.cost);
  std::optional<BranchTrial> choice =
      branching_.choose(lp_, support, separation_.fractional_cuts(), depth, room, job.limits.deadline);
  // An integral solution whose exact bound falls short, by rounding: split on its dearest free link.
  for (int index = 0; support.integral() && index < domain_.size(); ++index) {
    const Edge& link = domain_.link(index);
    if (domain_.choice(index) != Choice::free || support.graph.find(link) < 0) continue;
    if (!choice || link.cost > choice->branch.link.cost) choice = BranchTrial{{link, nullptr, 0}};
  }
  if (!choice) return;

  job.outcome.branch = choice->branch;
  const bool second_is_lower = choice->second <= choice->first;
  for (const bool second : {second_is_lower, !second_is_lower}) {
    auto decision = std::make_shared<const Decision>(Decision{job.subproblem.last, choice->branch, second, fixings});
    const double estimate = objective + (second ? choice->second : choice->first);
    job.outcome.open.push_back({std::move(decision), job.outcome.bound, estimate, lp_holds_});
  }
}

void NodeSolver::put_aside(Job& job) {
  lp_holds_ = std::make_shared<const WarmStart>(lp_.warm_start());
  const double estimate = std::max(job.outcome.bound, job.subproblem.estimate);
  job.outcome.open = {{job.subproblem.last, job.outcome.bound, estimate, lp_holds_, job.objectives}};
}

}  // namespace kconnect
