#include "search/solver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <thread>
#include <utility>

#include "graph/connectivity.hpp"
#include "kconnect/error.hpp"
#include "kconnect/solve.hpp"
#include "model/atomic_file.hpp"
#include "presolve/presolve.hpp"
#include "search/accounts.hpp"
#include "search/certificate.hpp"
#include "search/forced_links.hpp"

namespace kconnect {
namespace {

constexpr int most_threads = 1024;

double gap_between(double cost, double bound) { return bound >= cost ? 0 : (cost - bound) / std::abs(cost); }

/// With the forced links, by ascending id.
Design all_bought(const Instance& instance, Design chosen) {
  chosen.insert(chosen.end(), instance.forced().begin(), instance.forced().end());
  std::ranges::sort(chosen, {}, &Edge::id);
  return chosen;
}

/// Each bottleneck caps k at its number of failures, so the last one found is a narrowest. It replaces the witness.
void find_largest_k(const Problem& problem, const Deadline& deadline, Result& result) {
  const auto failures = [](const Witness& witness) {
    return static_cast<int>(witness.failed_nodes.size() + witness.failed_links.size());
  };
  int k = result.witness ? failures(*result.witness) : static_cast<int>(problem.sites.size()) - 1;
  while (k > 0) {
    const Instance instance(problem, {k, result.failures});
    Construction attempt = construct(instance, Neighbours(instance), deadline);
    if (attempt.design) break;
    if (!attempt.bottleneck) return;
    k = failures(*attempt.bottleneck);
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
      instance_(problem, {options_.k, options_.failures}) {
  result_.k = options_.k;
  result_.failures = options_.failures;
  if (!options_.certificate.empty()) require_writable_path(options_.certificate);
  if (!options_.checkpoint.empty()) checkpoint_.emplace(instance_, options_.checkpoint);
}

void Solver::shrink() {
  const Timed timed(tally_[Part::presolve]);
  presolved_ = presolve(instance_, deadline_);
  if (!presolved_) return;
  given_ = std::exchange(instance_, instance_.reduced_to(presolved_->problem, cost_of(presolved_->settled)));
  tally_[Part::presolve].found = given_->size() - instance_.size();
}

Construction Solver::construct_first() {
  const Timed timed(tally_[Part::construction]);
  neighbours_.emplace(instance_);
  if (instance_.size() < 2) return {Design{}, std::nullopt};
  // A quarter of a second more turns a makeshift design into a fair one.
  return construct(instance_, *neighbours_, Deadline(deadline_.remaining() + 0.25).or_when(options_.stop));
}

bool Solver::begin() {
  const int n = instance_.size();
  const Requirement requirement = instance_.requirement();
  const bool with_proof = !options_.certificate.empty();
  const std::optional<Snapshot> saved = checkpoint_ ? checkpoint_->load(with_proof) : std::nullopt;
  if (requirement.nodes_fail() && n <= requirement.k) {
    result_.status = Status::infeasible;
    result_.reason = fmt::format("k = {} against node failures needs more than {} sites, and there are {}",
                                 requirement.k, requirement.k, n);
    find_largest_k(instance_.problem(), deadline_, result_);
    return false;
  }
  // Certificates and checkpoints speak of the user's own sites and links.
  if (options_.presolve && !with_proof && !checkpoint_) shrink();
  if (saved) neighbours_.emplace(instance_);
  Construction first = saved ? Construction{saved->design, std::nullopt} : construct_first();
  if (first.bottleneck && given_) {  // So must a witness.
    instance_ = *std::exchange(given_, std::nullopt);
    first = construct_first();
    if (first.design) throw InternalError("the presolve lost every design");
  }
  if (first.bottleneck) {
    result_.status = Status::infeasible;
    result_.witness = std::move(first.bottleneck);
    find_largest_k(instance_.problem(), deadline_, result_);
  }
  if (!first.design) return false;
  if (requirement.k == 1 || instance_.size() < 2) {
    obvious_optimum_ = std::move(first.design);
    return false;
  }

  if (saved) {
    instance_.force(saved->forced);
    search_.emplace(instance_, neighbours_.value(), settings_, std::move(*first.design));
    search_->start_from(*saved);
  } else {
    start_afresh(std::move(*first.design), with_proof);
  }
  search_->context().incumbent.on_improvement = [this] { report(); };
  report();
  return true;
}

void Solver::start_afresh(Design design, bool with_proof) {
  const ForcedLinks forced = find_forced_links(instance_, neighbours_.value(), design, deadline_);
  Snapshot root;
  root.open.emplace_back();
  root.has_proof = with_proof;
  if (with_proof && !forced.links.empty())
    root.proof.push_back(prove_forced(forced, instance_.size(), cost_of(design)));
  instance_.force(forced.links);
  root.design = without_links(std::move(design), forced.links);
  search_.emplace(instance_, neighbours_.value(), settings_, root.design);
  search_->start_from(root);
}

void Solver::run(std::function<bool()> no_more_subproblems) {
  RunLimits limits{deadline_, [this] { return gap_reached(); }, std::move(no_more_subproblems), [this] { watch(); }};
  limits.for_snapshots = checkpoint_.has_value();
  search().run(limits);
}

void Solver::watch() {
  report();
  if (checkpoint_) checkpoint_->save_if_due(search().context().frontier, tally_[Part::checkpoints]);
}

Progress Solver::progress() const {
  const Context& context = search_.value().context();
  const Accounts accounts(instance_);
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

void Solver::state_result(const Design& chosen, double bound) {
  require_design(instance_, chosen);
  Design bought = all_bought(instance_, chosen);
  const Instance& given = given_ ? *given_ : instance_;
  if (given_) {
    bought = all_bought(given, without_needless_free_links(given, presolved_.value().lift(bought)));
    require_design(given, bought);
  }
  result_.links = given.always();
  for (const Edge& link : bought) {
    const bool listed = link.id < std::ssize(given.problem().links);
    result_.links.push_back(listed ? given.problem().links[link.id] : Link{link.u, link.v, link.cost, false});
  }
  const Accounts accounts(instance_);
  const double cost = cost_of(chosen);
  const bool proved = cost - bound <= accounts.optimal_gap(cost);
  result_.cost = accounts.total_cost(cost);
  result_.bound = accounts.total_bound(std::min(bound, cost));
  result_.status = proved ? Status::optimal : Status::feasible;
  result_.gap = proved && result_.cost == 0 ? 0 : gap_between(*result_.cost, *result_.bound);
  if (!instance_.requirement().nodes_fail() && options_.k > 1)
    result_.cut_nodes = cut_nodes(given.size(), result_.links);
}

Result Solver::finish() {
  const Accounts accounts(instance_);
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
    statistics.nodes = end.nodes;
    statistics.lp_iterations = search_->lp_iterations();
    if (end.root_bound) statistics.root_bound = accounts.total_bound(std::min(*end.root_bound, cost_of(end.design)));
  }
  if (search_ || obvious_optimum_) {
    end.design = without_needless_free_links(instance_, obvious_optimum_.value_or(end.design));
    state_result(end.design, search_ ? search_->context().frontier.bound() : cost_of(end.design));
    end.design = all_bought(instance_, std::move(end.design));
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
    save([&] { write_atomically(options_.certificate, certificate_text(instance_, result_, end)); });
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
