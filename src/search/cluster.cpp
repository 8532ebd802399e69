#include "search/cluster.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "search/solver.hpp"

namespace kconnect {

namespace {

/// The workers make their instance from the problem as it was given.
Settings for_messages(Settings settings) {
  settings.families.stored = true;
  return settings;
}

Options without_presolve(Options options) {
  options.presolve = false;
  return options;
}

Instance& derived(Formulation& formulation) {
  formulation.derive(false);
  return formulation.searched();
}

}  // namespace

struct Coordinator::State {
  State(const Problem& problem, const Options& options)
      : solver(problem, without_presolve(options), for_messages(settings_from(options))) {}

  Context& context() { return solver.search().context(); }

  Solver solver;
  std::optional<SnapshotFormat> format;                     // Set if there is a search.
  std::map<std::int64_t, std::vector<std::int64_t>> loans;  // Their tickets.
  std::int64_t last_loan = 0;
};

Coordinator::Coordinator(const Problem& problem, const Options& options)
    : state_(std::make_unique<State>(problem, options)) {}

Coordinator::~Coordinator() = default;

void Coordinator::start() {
  if (!state_->solver.begin()) return;
  state_->format.emplace(state_->solver.instance(), SnapshotFormat::Use::message);
  state_->solver.run([this] { return state_->context().frontier.waiting() >= 2; });
}

std::optional<Loan> Coordinator::lend(int idle_workers) {
  if (finished()) return std::nullopt;
  Frontier& frontier = state_->context().frontier;
  // A few subproblems keep a worker busy for a slice; more would only be sent there and back.
  constexpr std::int64_t largest_loan = 8;
  const std::int64_t share =
      std::clamp<std::int64_t>(frontier.waiting() / (std::max(idle_workers, 1) + 1), 1, largest_loan);
  Snapshot task = frontier.outline();
  std::vector<std::int64_t> tickets;
  while (std::ssize(tickets) < share) {
    std::optional<Ticket> ticket = frontier.take();
    if (!ticket) break;
    tickets.push_back(ticket->id);
    task.open.push_back(std::move(ticket->subproblem));
  }
  if (tickets.empty()) return std::nullopt;
  state_->loans.emplace(++state_->last_loan, std::move(tickets));
  return Loan{state_->last_loan, state_->format.value().encode(task)};
}

void Coordinator::settle(std::int64_t loan, const std::string& outcome) {
  if (!state_->loans.contains(loan)) return;
  const Snapshot part = state_->format.value().decode(outcome);
  state_->context().incumbent.offer(part.design);
  state_->context().frontier.hand_in(state_->loans.extract(loan).mapped(), part);
  state_->solver.watch();
}

void Coordinator::recall(std::int64_t loan) {
  const auto entry = state_->loans.extract(loan);
  if (entry.empty()) return;
  for (const std::int64_t ticket : entry.mapped()) state_->context().frontier.put_back(ticket);
}

bool Coordinator::finished() const {
  return !state_->format || state_->context().frontier.exhausted() || state_->solver.should_stop();
}

std::int64_t Coordinator::waiting() const { return state_->format ? state_->context().frontier.waiting() : 0; }

double Coordinator::seconds_left() const { return std::max(0.0, state_->solver.deadline().remaining()); }

Result Coordinator::finish() {
  while (!state_->loans.empty()) recall(state_->loans.begin()->first);
  return state_->solver.finish();
}

struct SliceRunner::State {
  State(const Problem& problem, const Options& options)
      : settings(for_messages(settings_from(options))),
        stop(options.stop),
        formulation(problem, options.k, options.failures),
        instance(derived(formulation)),
        neighbours(instance),
        format(instance, SnapshotFormat::Use::message) {}

  Settings settings;
  const std::atomic<bool>* stop;
  Formulation formulation;
  Instance& instance;
  Neighbours neighbours;
  SnapshotFormat format;
  std::optional<Search> search;
};

SliceRunner::SliceRunner(const Problem& problem, const Options& options)
    : state_(std::make_unique<State>(problem, options)) {}

SliceRunner::~SliceRunner() = default;

std::string SliceRunner::run(const std::string& task, double slice_seconds, double time_limit) {
  const Deadline deadline = Deadline(time_limit).or_when(state_->stop);
  const Deadline slice(slice_seconds);
  const Snapshot lent = state_->format.decode(task);
  std::optional<Search>& search = state_->search;
  if (!search) {
    state_->instance.force(lent.forced);
    search.emplace(state_->instance, state_->neighbours, state_->settings, lent.design);
  }
  search->start_from(lent);
  const Frontier& frontier = search->context().frontier;
  search->run({.deadline = deadline, .no_more_subproblems = [&] { return slice.passed() && frontier.nodes() > 0; }});
  return state_->format.encode(frontier.snapshot());
}

}  // namespace kconnect
