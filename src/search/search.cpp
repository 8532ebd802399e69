#include "search/search.hpp"

#include <chrono>
#include <exception>
#include <future>
#include <optional>
#include <utility>

#include "model/hash.hpp"
#include "search/node_solver.hpp"

namespace kconnect {

struct Search::Worker {
  Worker(Context& context, std::uint64_t first_seed) : seed(first_seed), primal(context, mix(seed), tally) {}

  std::uint64_t seed;
  Tally tally;
  Primal primal;
  std::optional<NodeSolver> solver;  // Made for its first subproblem.
};

Search::Search(const Instance& instance, const Neighbours& neighbours, Settings settings, Design first)
    : context_(instance, neighbours, std::move(settings), std::move(first)) {
  for (int index = 0; index < context_.settings.threads; ++index) {
    workers_.push_back(std::make_unique<Worker>(context_, mix(context_.settings.seed, index)));
  }
}

Search::~Search() = default;

void Search::start_at_root(bool with_proof, std::shared_ptr<const WarmStart> start) {
  Snapshot root;
  root.open.push_back({nullptr, 0, 0, std::move(start)});
  root.has_proof = with_proof;
  context_.frontier.restore(root);
}

void Search::start_from(const Snapshot& snapshot) {
  context_.incumbent.offer(snapshot.design);
  context_.frontier.restore(snapshot);
}

void Search::run(const RunLimits& limits) {
  std::atomic<bool> halt = false;
  if (workers_.size() == 1 && !limits.watch) return work_loop(*workers_.front(), limits, halt);

  std::vector<std::future<void>> running;
  running.reserve(workers_.size());
  try {
    for (const auto& worker : workers_) {
      running.push_back(std::async(std::launch::async, [&, own = worker.get()] {
        try {
          work_loop(*own, limits, halt);
        } catch (...) {
          halt = true;
          throw;
        }
      }));
    }
    for (std::future<void>& worker : running) {
      while (worker.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready) {
        if (limits.watch) limits.watch();
      }
      worker.get();
    }
  } catch (...) {
    halt = true;  // The futures wait for their threads as they go out of scope.
    throw;
  }
}

void Search::work_loop(Worker& worker, const RunLimits& limits, std::atomic<bool>& halt) {
  Frontier& frontier = context_.frontier;
  const Deadline deadline = limits.deadline.or_when(&halt);
  const auto must_stop = [&] {
    if (limits.enough && limits.enough()) halt = true;
    return deadline.passed();
  };
  const Stopwatch run;
  std::optional<Ticket> ticket;
  while (!must_stop() && !(limits.no_more_subproblems && limits.no_more_subproblems())) {
    if (!ticket) ticket = frontier.take();
    if (ticket) {
      if (!worker.solver) worker.solver.emplace(context_, worker.primal, worker.seed, worker.tally);
      const Stopwatch visit;
      const auto on_bound = [&](double bound) {
        frontier.raise_bound(ticket->id, bound);
        return must_stop() || (limits.for_snapshots && visit.seconds() > 1 + run.seconds() / 20);
      };
      ticket = frontier.hand_in(ticket->id, worker.solver->solve(ticket->subproblem, {deadline, on_bound}));
    } else if (frontier.exhausted()) {
      break;
    } else {
      worker.primal.while_idle(deadline.or_when(&frontier.worth_a_look()));
    }
  }
  if (ticket) frontier.put_back(ticket->id);
}

Tally Search::tally() const {
  Tally sum;
  for (const auto& worker : workers_) sum += worker->tally;
  return sum;
}

std::int64_t Search::lp_iterations() const {
  std::int64_t sum = 0;
  for (const auto& worker : workers_) sum += worker->solver ? worker->solver->simplex().iterations() : 0;
  return sum;
}

double Search::work() const {
  double sum = 0;
  for (const auto& worker : workers_) sum += worker->solver ? worker->solver->simplex().work() : 0;
  return sum;
}

}  // namespace kconnect
