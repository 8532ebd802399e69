#include "search/parts.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <unordered_set>
#include <utility>

#include "presolve/independent_parts.hpp"

namespace kconnect {
namespace {

constexpr std::int64_t nodes_before_splitting = 4;
constexpr std::int64_t nodes_of_first_visit = 16;

/// Its search lives from the first visit until it is done.
class PartSearch {
 public:
  PartSearch(const Kernel& kernel, const Instance& whole, const std::unordered_set<EdgeId>& bought)
      : presolved_(kernel.presolved([&](EdgeId id) { return whole.candidate(id).value(); })),
        instance_(presolved_.problem, kernel.requirement) {
    for (const Edge& link : instance_.listed()) {
      if (bought.contains(kernel.candidates[link.id].id)) design_.push_back(link);
    }
  }

  void visit(Settings settings, std::int64_t most_nodes, const RunLimits& outer, PartsEffort& effort) {
    constexpr int worth_threads = 50;  // Sites.
    const bool small = instance_.size() < worth_threads;
    if (small) settings.threads = 1;
    const bool brief = small && !search_;  // A watch takes a thread of its own.
    if (!search_) search_.emplace(instance_, neighbours_.emplace(instance_), settings, design_).start_at_root(false);
    const Context& context = search_->context();
    search_->run({.deadline = outer.deadline,
                  .no_more_subproblems = [&] { return context.frontier.nodes() >= most_nodes; },
                  .watch = brief ? nullptr : outer.watch});
    design_ = *context.incumbent.design();
    bound_ = context.frontier.bound();
    done_ = context.frontier.exhausted() || context.incumbent.optimal_with(bound_);
    if (done_) end(effort);
  }

  void end(PartsEffort& effort) {
    if (!search_) return;
    effort.tally += search_->tally();
    effort.nodes += search_->context().frontier.nodes();
    effort.lp_iterations += search_->lp_iterations();
    search_.reset();
  }

  [[nodiscard]] bool done() const { return done_; }
  [[nodiscard]] double bound() const { return bound_; }
  /// In the terms of the whole.
  [[nodiscard]] Design design() const { return presolved_.lift(design_); }

 private:
  Presolved presolved_;
  Instance instance_;
  std::optional<Neighbours> neighbours_;
  std::optional<Search> search_;
  Design design_;
  double bound_ = 0;
  bool done_ = false;
};

/// None where one part is most of the problem, since its root would be solved again for little.
std::vector<std::unique_ptr<PartSearch>> part_searches(const Context& context) {
  const Instance& whole = context.instance;
  const std::vector<Kernel> kernels =
      independent_parts({whole.size(), whole.requirement(), whole.fixed(), whole.listed()});
  const auto most_of_it = [&](const Kernel& part) { return 5 * part.candidates.size() > 4 * whole.listed().size(); };
  if (kernels.size() < 2 || std::ranges::any_of(kernels, most_of_it)) return {};
  std::unordered_set<EdgeId> bought;
  const auto design = context.incumbent.design();
  for (const Edge& link : *design) bought.insert(link.id);
  std::vector<std::unique_ptr<PartSearch>> parts;
  parts.reserve(kernels.size());
  for (const Kernel& kernel : kernels) parts.push_back(std::make_unique<PartSearch>(kernel, whole, bought));
  return parts;
}

void sum_up(const std::vector<std::unique_ptr<PartSearch>>& parts, Context& context) {
  Design design;
  long double bound = 0;
  for (const auto& part : parts) {
    const Design links = part->design();
    design.insert(design.end(), links.begin(), links.end());
    bound += part->bound();
  }
  context.incumbent.offer(std::move(design));
  context.frontier.raise_floor(static_cast<double>(bound));
}

}  // namespace

PartsEffort search_by_parts(Search& search, const RunLimits& limits) {
  Context& context = search.context();
  if (context.instance.has_pairs() || context.instance.requirement().needs) return {};
  RunLimits briefly = limits;
  briefly.no_more_subproblems = [&] { return context.frontier.nodes() >= nodes_before_splitting; };
  search.run(briefly);
  const bool over = context.frontier.exhausted() || limits.deadline.passed() || (limits.enough && limits.enough());
  return over ? PartsEffort{} : solve_parts(context, limits);
}

// In turns of doubling length, so that a hard part does not keep the time from the others.
PartsEffort solve_parts(Context& context, const RunLimits& limits) {
  const auto parts = part_searches(context);
  const Settings settings{context.settings.families, context.settings.seed, context.settings.threads};
  constexpr double seconds_between_watches = 0.1;
  Deadline next_watch(seconds_between_watches);
  PartsEffort effort;
  for (std::int64_t nodes = nodes_of_first_visit; !std::ranges::all_of(parts, &PartSearch::done); nodes *= 2) {
    for (const auto& part : parts) {
      if (!part->done() && !limits.deadline.passed()) part->visit(settings, nodes, limits, effort);
      if (!limits.watch || !next_watch.passed()) continue;
      limits.watch();
      next_watch = Deadline(seconds_between_watches);
    }
    sum_up(parts, context);
    if (limits.deadline.passed() || (limits.enough && limits.enough())) break;
  }
  for (const auto& part : parts) part->end(effort);
  return effort;
}

}  // namespace kconnect
