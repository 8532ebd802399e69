#include "search/cut_loop.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "lp/degree_bound.hpp"
#include "search/first_rows.hpp"
#include "search/ring_bound.hpp"
#include "search/thin_start.hpp"

namespace kconnect {
namespace {

/// From this many sites on an LP takes long enough that each is worth a bound.
constexpr int large = 1000;
/// The dual simplex method's last multipliers are worth this much time past the deadline.
constexpr double seconds_for_last_bound = 0.4;
constexpr int most_fresh_starts = 2;

/// How many of each site's cheapest links the first bound looks at.
int links_for_first_bound(int k) { return 3 * k + 6; }
/// How many of each site's links of least reduced cost guide the heuristics.
int links_for_guide(int k) { return k + 4; }
/// In a large LP with this many rows, the slack ones cost more than finding some of them again.
bool crowded(std::ptrdiff_t rows, int sites) { return rows > std::max(10'000, 2 * sites / 5); }

}  // namespace

CutLoop::Verdict CutLoop::run(Job& job) {
  if (job.root() && !job.subproblem.start) first_bound(job);
  while (!context_.incumbent.cutoff().closes(job.outcome.bound)) {
    const Simplex::Outcome solved = solve_lp(job);
    const Verdict verdict = solved == Simplex::Outcome::optimal ? after_optimum(job) : after_no_optimum(job, solved);
    if (verdict != Verdict::solve_again) return verdict;
  }
  return Verdict::closed;
}

// A large problem's first LP takes long. Dual ascent, or the degree rows alone, give a bound at once.
void CutLoop::first_bound(Job& job) {
  const Instance& instance = context_.instance;
  const Deadline& deadline = job.limits.deadline;
  if (auto ascent = dual_ascent(deadline)) {
    start_from(job, std::move(*ascent));
    if (instance.requirement().needs) raise_bound_by_flows(context_, job, tools_.tally);
  } else if (instance.size() >= large) {
    const auto links = context_.neighbours.nearest(links_for_first_bound(instance.requirement().across()), deadline);
    price(job, degree_multipliers(instance, links, context_.incumbent.cutoff()), deadline);
  }
  tools_.primal.open(deadline);
}

std::optional<Multipliers> CutLoop::dual_ascent(const Deadline& deadline) {
  const Instance& instance = context_.instance;
  const Stopwatch clock;
  std::optional<Multipliers> ascent =
      instance.requirement().needs
          ? ascent_multipliers(instance, context_.neighbours, context_.incumbent.cutoff(), deadline)
          : ascend_if_thin(context_, deadline);
  if (ascent) tools_.tally[Part::dual_ascent] += {1, std::ssize(ascent->terms), clock.seconds()};
  return ascent;
}

void CutLoop::start_from(Job& job, Multipliers ascent) {
  const Deadline& deadline = job.limits.deadline;
  std::vector<Row> rows;
  rows.reserve(ascent.terms.size());
  for (const Multipliers::Term& term : ascent.terms) rows.push_back(term.constraint.row);
  if (context_.settings.audit.row) std::ranges::for_each(rows, context_.settings.audit.row);
  if (price(job, std::move(ascent), deadline) == Verdict::closed || deadline.passed()) return;
  for (const Row& row : rows) tools_.separation.remember(row);
  const Timed timed(tools_.tally[Part::lp]);
  tools_.lp.add_rows(rows, deadline);
}

Simplex::Outcome CutLoop::solve_lp(Job& job) {
  const Timed timed(tools_.tally[Part::lp]);
  const bool limited = std::exchange(job.with_cutoff, true) && !job.root();
  return tools_.lp.solve(
      limited ? context_.incumbent.cutoff().closing_objective() : std::numeric_limits<double>::infinity(),
      job.limits.deadline);
}

CutLoop::Verdict CutLoop::after_optimum(Job& job) {
  const Deadline& deadline = job.limits.deadline;
  const Support support = tools_.lp.support();
  const double objective = tools_.lp.objective();
  const double gain = job.objectives.empty() ? 0 : objective - job.objectives.back();
  job.objectives.push_back(objective);
  const bool integral = support.integral();
  const std::vector<RowWithSlack> in_lp = tools_.lp.rows_with_slack();

  // A large problem's separation may outlast the time limit, and must not take this LP's bound with it.
  const bool price_first = !integral && support.size() >= large;
  Verdict verdict = price_first ? price_optimum(job, support) : Verdict::solve_again;
  if (verdict == Verdict::closed || verdict == Verdict::put_aside) return verdict;

  std::vector<Row> rows;
  if (integral || (!stalled(job) && objective < context_.incumbent.cutoff().closing_objective()))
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
  if (rows.empty()) return verdict;
  const Timed timed(tools_.tally[Part::lp]);
  tools_.lp.drop_idle(crowded(std::ssize(in_lp), support.size()) ? 0 : job.pace.row_age, job.pace.column_age);
  tools_.lp.add_rows(rows, deadline);
  return Verdict::solve_again;
}

// The LP's word that the subproblem is done counts for nothing until its multipliers prove it over all links.
CutLoop::Verdict CutLoop::after_no_optimum(Job& job, Simplex::Outcome solved) {
  const Deadline& deadline = job.limits.deadline;
  const Cutoff cutoff = context_.incumbent.cutoff();
  if (solved == Simplex::Outcome::stopped) {
    const bool closed =
        job.root() && price(job, tools_.lp.multipliers(cutoff), Deadline(seconds_for_last_bound)) == Verdict::closed;
    return closed ? Verdict::closed : Verdict::put_aside;
  }
  if (solved != Simplex::Outcome::failed) {
    const bool infeasible = solved == Simplex::Outcome::infeasible;
    const Verdict verdict =
        price(job, infeasible ? tools_.lp.infeasibility_multipliers(cutoff) : tools_.lp.multipliers(cutoff), deadline);
    if (verdict != Verdict::priced_out) return verdict;
  }
  if (deadline.passed()) return Verdict::put_aside;
  job.with_cutoff = false;
  if (solved == Simplex::Outcome::beyond_cutoff) return Verdict::solve_again;
  if (++job.fresh_starts > most_fresh_starts) return Verdict::given_up;
  tools_.lp.forget_basis();
  return Verdict::solve_again;
}

void CutLoop::accept(const Support& support) {
  Design design;
  for (const Edge& link : support.graph.edges()) {
    if (context_.instance.candidate(link.id)) design.push_back(link);
  }
  context_.incumbent.offer(std::move(design));
}

CutLoop::Verdict CutLoop::price(Job& job, Multipliers multipliers, const Deadline& deadline) {
  const Timed timed(tools_.tally[Part::pricing]);
  job.valuation = tools_.pricing.value(std::move(multipliers), deadline);
  if (!job.valuation) return Verdict::put_aside;
  const Cutoff cutoff = context_.incumbent.cutoff();
  const double bound = job.valuation->multipliers.bound = job.valuation->bound(cutoff);
  if (context_.settings.audit.bound) context_.settings.audit.bound(job.subproblem, tools_.domain, bound, cutoff);
  if (bound > job.outcome.bound) {
    job.outcome.bound = bound;
    job.best_step = std::make_shared<const Multipliers>(job.valuation->multipliers);
    if (job.limits.on_bound(bound) && !cutoff.closes(bound)) return Verdict::put_aside;
  }
  if (cutoff.closes(job.outcome.bound)) return Verdict::closed;
  const int before = tools_.lp.simplex().columns();
  if (!tools_.lp.add_attractive(*job.valuation)) return Verdict::priced_out;
  tools_.tally[Part::pricing].found += tools_.lp.simplex().columns() - before;
  return Verdict::solve_again;
}

// Prices, and lets the heuristics and, at the root, the elimination profit from the new reduced costs.
CutLoop::Verdict CutLoop::price_optimum(Job& job, const Support& support) {
  const Deadline& deadline = job.limits.deadline;
  const Verdict verdict = price(job, tools_.lp.multipliers(context_.incumbent.cutoff()), deadline);
  if (verdict == Verdict::closed || verdict == Verdict::put_aside) return verdict;
  const Valuation& valuation = job.valuation.value();
  // A search that starts from a checkpoint or a loan never sees the root.
  if (job.root() || !context_.guide().support) {
    const int count = links_for_guide(context_.instance.requirement().across());
    context_.publish({std::make_shared<const std::vector<Edge>>(tools_.pricing.promising(valuation, count)),
                      std::make_shared<const Support>(support)});
  }
  tools_.primal.beside_lp(support, tools_.lp, job.root() && stalled(job) && verdict == Verdict::priced_out, deadline);
  if (context_.incumbent.cutoff().closes(job.outcome.bound)) return Verdict::closed;
  if (!job.root() || !tools_.elimination.worthwhile(valuation.multipliers.bound)) return verdict;

  const WarmStart start = tools_.lp.warm_start();
  const std::vector<Edge> columns = tools_.lp.column_links();
  if (!tools_.elimination.apply_latest(job)) return verdict;
  const Timed timed(tools_.tally[Part::lp]);
  tools_.lp.rebuild(columns, context_.incumbent.cutoff());
  tools_.lp.enter({}, &start);
  return Verdict::solve_again;
}

bool CutLoop::stalled(const Job& job) const {
  return job.pace.stalled(job.objectives, context_.incumbent.cost(), context_.instance.requirement().k);
}

std::vector<Row> CutLoop::separate(const Job& job, const Support& support, const std::vector<RowWithSlack>& in_lp) {
  std::vector<Row> rows = tools_.separation.separate(support, tools_.lp.core(), in_lp, job.limits.deadline);
  if (context_.settings.audit.row) std::for_each(rows.begin(), rows.end(), context_.settings.audit.row);
  return rows;
}

}  // namespace kconnect
