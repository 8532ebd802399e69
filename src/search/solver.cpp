#include "search/solver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <thread>
#include <utility>

#include "graph/connectivity.hpp"
#include "graph/explanation.hpp"
#include "graph/survival.hpp"
#include "kconnect/error.hpp"
#include "kconnect/solve.hpp"
#include "model/atomic_file.hpp"
#include "routing/path_search.hpp"
#include "search/accounts.hpp"
#include "search/certificate.hpp"
#include "search/forced_links.hpp"

namespace kconnect {
namespace {

constexpr int most_threads = 1024;

double gap_between(double cost, double bound) { return bound >= cost ? 0 : (cost - bound) / std::abs(cost); }

int failures_in(const Witness& witness) {
  return static_cast<int>(witness.failed_nodes.size() + witness.failed_links.size());
}

/// Each bottleneck caps k at its number of failures, so the last one found is a narrowest. It replaces the witness.
void find_largest_k(const Problem& problem, const Deadline& deadline, Result& result) {
  int k = result.witness ? failures_in(*result.witness) : static_cast<int>(problem.sites.size()) - 1;
  while (k > 0) {
    const Instance instance(problem, {k, result.failures});
    Construction attempt = construct(instance, Neighbours(instance), deadline);
    if (attempt.design) break;
    if (!attempt.bottleneck) return;
    k = failures_in(*attempt.bottleneck);
    if (result.witness) result.witness = std::move(attempt.bottleneck);
  }
  result.largest_k = std::max(k, 0);
}

/// Checking and writing a huge design takes a second or two, which comes out of the time limit.
double search_seconds(const Problem& problem, double time_limit) {
  const double ending = 2e-5 * std::max(0.0, static_cast<double>(problem.sites.size()) - 20'000);
  return std::max(time_limit - ending, 0.9 * time_limit);
}

void add_components(const Tally& tally, Statistics& statistics) {
  for (std::size_t index = 0; index < part_names.size(); ++index) {
    const auto part = static_cast<Part>(index);
    const bool only_if_used = part == Part::arc || part == Part::lean || part == Part::dual_ascent;
    if (only_if_used && tally[part].calls == 0) continue;
    auto& group = part < Part::theta1 ? statistics.cuts : part < Part::lp ? statistics.reductions : statistics.other;
    group.push_back({std::string(part_names.at(index)), tally[part].calls, tally[part].found, tally[part].seconds});
  }
}

}  // namespace

Settings settings_from(const Options& options) {
  if (!(options.time_limit >= 0))
    throw InputError(fmt::format("the time limit must be at least 0, not {}", options.time_limit));
  if (!(options.gap >= 0)) throw InputError(fmt::format("the gap must be at least 0, not {}", options.gap));
  if (options.threads < 0 || options.threads > most_threads) {
    throw InputError(
        fmt::format("the number of threads must lie between 0 and {}, not {}", most_threads, options.threads));
  }
  const int cores = std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
  return {Families(options), options.seed, options.threads > 0 ? options.threads : cores};
}

Solver::Solver(const Problem& problem, Options options, Settings settings)
    : options_(std::move(options)),
      settings_(std::move(settings)),
      deadline_(Deadline(search_seconds(problem, options_.time_limit)).or_when(options_.stop)),
      formulation_(problem, options_.k, options_.failures) {
  result_.k = greatest_need(problem, options_.k);
  result_.failures = options_.failures;
  if (!options_.certificate.empty()) require_writable_path(options_.certificate);
  if (!options_.checkpoint.empty()) require_writable_path(options_.checkpoint);
}

// What can be told before a design is built. One k for all sites finds its bottleneck on the way to one.
bool Solver::plainly_infeasible() {
  const Instance& given = formulation_.given();
  const Problem& problem = given.problem();
  if (formulation_.general()) {
    if (problem.best_effort) result_.unmet = find_unmet(problem, options_.k, options_.failures);
    result_.witness = find_bottleneck(problem, options_.k, options_.failures);
    if (!result_.witness) return false;
    result_.largest_k = failures_in(*result_.witness);
  } else {
    if (!given.requirement().nodes_fail() || given.size() > result_.k) return false;
    result_.reason = fmt::format("k = {} against node failures needs more than {} sites, and there are {}", result_.k,
                                 result_.k, given.size());
    find_largest_k(problem, deadline_, result_);
  }
  result_.status = Status::infeasible;
  return true;
}

// Certificates and checkpoints speak of an instance that can be derived again.
bool Solver::may_presolve() const {
  return options_.presolve && options_.certificate.empty() && options_.checkpoint.empty();
}

void Solver::derive(bool with_presolve) {
  if (!with_presolve) return formulation_.derive(false);
  const Timed timed(tally_[Part::presolve]);
  formulation_.derive(true, deadline_);
  tally_[Part::presolve].found = formulation_.sites_presolved().value_or(0);
}

Construction Solver::construct_first() {
  const Timed timed(tally_[Part::construction]);
  const Neighbours& neighbours = neighbours_.emplace(instance());
  if (instance().size() < 2) return {Design{}, std::nullopt};
  // A quarter of a second more turns a makeshift design into a fair one.
  const Deadline deadline = Deadline(deadline_.remaining() + 0.25).or_when(options_.stop);
  if (!instance().requirement().needs) return construct(instance(), neighbours, deadline);
  return {route_first_design(instance(), neighbours, formulation_.hint(), deadline), std::nullopt};
}

bool Solver::begin() {
  const bool with_proof = !options_.certificate.empty();
  if (plainly_infeasible()) return false;
  derive(may_presolve());
  if (!options_.checkpoint.empty()) checkpoint_.emplace(instance(), options_.checkpoint);
  const std::optional<Snapshot> saved = checkpoint_ ? checkpoint_->load(with_proof) : std::nullopt;
  if (saved) neighbours_.emplace(instance());
  Construction first = saved ? Construction{saved->design, std::nullopt} : construct_first();
  if (first.bottleneck && formulation_.general()) throw InternalError("the normal form lost every design");
  if (first.bottleneck && formulation_.sites_presolved()) {  // A witness speaks of the user's own sites and links.
    derive(false);
    first = construct_first();
    if (first.design) throw InternalError("the presolve lost every design");
  }
  if (first.bottleneck) {
    result_.status = Status::infeasible;
    result_.witness = std::move(first.bottleneck);
    find_largest_k(instance().problem(), deadline_, result_);
  }
  if (!first.design) return false;
  const Requirement& requirement = instance().requirement();
  if (instance().size() < 2 || (requirement.needs ? cost_of(*first.design) == 0 : requirement.k == 1)) {
    obvious_optimum_ = std::move(first.design);
    return false;
  }

  if (saved) {
    formulation_.searched().force(saved->forced);
    search_.emplace(instance(), neighbours_.value(), settings_, std::move(*first.design));
    search_->start_from(*saved);
  } else {
    start_afresh(std::move(*first.design), with_proof);
  }
  search_->context().incumbent.on_improvement = [this] { report(); };
  report();
  return true;
}

void Solver::start_afresh(Design design, bool with_proof) {
  const ForcedLinks forced = instance().requirement().needs
                                 ? ForcedLinks{}
                                 : find_forced_links(instance(), neighbours_.value(), design, deadline_);
  Snapshot root;
  root.open.emplace_back();
  root.has_proof = with_proof;
  if (with_proof && !forced.links.empty())
    root.proof.push_back(prove_forced(forced, instance().size(), cost_of(design)));
  formulation_.searched().force(forced.links);
  root.design = without_links(std::move(design), forced.links);
  search_.emplace(instance(), neighbours_.value(), settings_, root.design);
  search_->start_from(root);
}

void Solver::run(std::function<bool()> no_more_subproblems) {
  RunLimits limits{deadline_, [this] { return gap_reached(); }, std::move(no_more_subproblems), [this] { watch(); }};
  limits.for_snapshots = checkpoint_.has_value();
  const bool on_its_own = !limits.no_more_subproblems;
  if (may_presolve() && on_its_own) apart_ = search_by_parts(search(), limits);
  search().run(limits);
}

void Solver::watch() {
  report();
  if (checkpoint_) checkpoint_->save_if_due(search().context().frontier, tally_[Part::checkpoints]);
}

Progress Solver::progress() const {
  const Context& context = search_.value().context();
  const Accounts accounts(instance());
  const double cost = context.incumbent.cost();
  const double bound = accounts.total_bound(std::min(cost, context.frontier.bound()));
  return {clock_.seconds(), accounts.total_cost(cost), bound, context.frontier.nodes(), context.frontier.open()};
}

bool Solver::gap_reached() const {
  if (options_.gap > 0) {
    const Progress now = progress();
    if (gap_between(now.cost.value(), now.bound) <= options_.gap) return true;
  }
  // The search aims well inside the tolerance. Where the LP's precision does not reach that far, it would never end.
  constexpr int patience = 50;
  const Context& context = search_.value().context();
  return context.incumbent.optimal_with(context.frontier.bound()) && ++times_within_tolerance_ > patience;
}

bool Solver::should_stop() const { return deadline_.passed() || gap_reached(); }

void Solver::report() {
  const std::lock_guard lock(report_mutex_);
  const Progress now = progress();
  // The history keeps every design, and the bound at ever longer intervals.
  std::vector<Progress>& history = result_.statistics.history;
  if (history.empty() || now.cost != history.back().cost ||
      (now.bound != history.back().bound && now.seconds > 1.02 * history.back().seconds)) {
    history.push_back(now);
  }
  if (options_.on_progress) options_.on_progress(now);
}

// Returns the candidates that are bought.
Design Solver::state_result(const Design& chosen, double bound) {
  const Instance& given = formulation_.given();
  Design bought = formulation_.lift(chosen);
  result_.links = links_of(given, bought);
  const Accounts accounts(instance());
  const double cost = cost_of(chosen);
  const bool proved = !search_ || search_->context().incumbent.optimal_with(bound);
  // The way back from a general problem's design may drop links.
  result_.cost = formulation_.general() ? cost_of(bought) + given.offset() : accounts.total_cost(cost);
  result_.bound = std::min(accounts.total_bound(std::min(bound, cost)), *result_.cost);
  result_.status = proved ? Status::optimal : Status::feasible;
  result_.gap = proved && result_.cost == 0 ? 0 : gap_between(*result_.cost, *result_.bound);
  if (!formulation_.general() && !given.requirement().nodes_fail() && result_.k > 1)
    result_.cut_nodes = cut_nodes(given.size(), result_.links);
  if (options_.explain) result_.guards = find_guards(given.problem(), result_.links, options_.k, options_.failures);
  return bought;
}

Result Solver::finish() {
  const Accounts accounts(instance());
  Snapshot end;
  Statistics& statistics = result_.statistics;
  const auto save = [&](auto write) {  // A full disk must not cost the result.
    try {
      write();
    } catch (const InputError& error) {
      result_.unsaved.emplace_back(error.what());
    }
  };
  if (search_) {
    end = search_->context().frontier.snapshot();
    if (checkpoint_) save([&] { checkpoint_->save(end, tally_[Part::checkpoints]); });
    tally_ += search_->tally();
    tally_ += apart_.tally;
    statistics.nodes = end.nodes += apart_.nodes;
    statistics.lp_iterations = search_->lp_iterations() + apart_.lp_iterations;
    if (end.root_bound) statistics.root_bound = accounts.total_bound(std::min(*end.root_bound, cost_of(end.design)));
  }
  if (search_ || obvious_optimum_) {
    const Design chosen = obvious_optimum_.value_or(end.design);
    end.design = state_result(chosen, search_ ? search_->context().frontier.bound() : cost_of(chosen));
    if (result_.status == Status::feasible && end.open.empty()) {
      result_.reason = "the LP solver could not settle a subproblem, so the design is not proved optimal";
    }
    statistics.history.push_back(
        {clock_.seconds(), result_.cost, result_.bound.value(), end.nodes, std::ssize(end.open)});
    if (options_.on_progress) options_.on_progress(statistics.history.back());
  } else if (result_.status == Status::unknown) {
    result_.bound = accounts.total_bound(0);
  }
  add_components(tally_, statistics);
  if (!options_.certificate.empty()) {
    save([&] { write_atomically(options_.certificate, certificate_text(formulation_, result_, end)); });
  }
  result_.seconds = clock_.seconds();
  return std::move(result_);
}

Result solve(const Problem& problem, const Options& options) {
  Solver solver(problem, options, settings_from(options));
  if (solver.begin()) solver.run();
  return solver.finish();
}

}  // namespace kconnect
