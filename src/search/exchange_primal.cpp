#include "search/exchange_primal.hpp"

#include <algorithm>
#include <utility>

#include "search/neighbourhood.hpp"

namespace kconnect {
namespace {

// In the LP's unit of work. Both grow with the k paths that each exchange must check.
double work_of_kicks(const Instance& instance, double kicks) {
  const double k = instance.requirement().across();
  return 20 * k * k * kicks;
}
double work_of_rounding(const Instance& instance) { return work_of_kicks(instance, 0.15 * instance.size()); }
/// At large k a neighbourhood takes nearly as long as the whole.
double work_before_resolving(const Instance& instance) { return std::max(500'000.0, work_of_kicks(instance, 1000)); }

}  // namespace

ExchangePrimal::ExchangePrimal(Context& context, std::uint64_t seed, Tally& tally)
    : context_(context),
      tally_(tally),
      random_(seed),
      rounding_{0.2, work_of_rounding(context.instance)},
      kicking_{0.05, 50 * work_of_rounding(context.instance)},
      resolving_{0.1, work_before_resolving(context.instance)} {}

LocalSearch& ExchangePrimal::local_search() {
  if (auto latest = context_.guide().candidates; latest != candidates_) {
    candidates_ = std::move(latest);
    local_search_.emplace(context_.instance, *candidates_, random_());
  }
  return local_search_.value();
}

void ExchangePrimal::open(const Deadline& deadline) {
  const int n = context_.instance.size();
  if (context_.settings.nested || context_.settings.threads > 1 || n < 300) return;
  kick(std::min(n / 2, 2000), deadline);
}

template <class Heuristic>
void ExchangePrimal::run_if_due(Budget& budget, double work, Heuristic heuristic) {
  if (work < budget.due_at) return;
  const double before = context_.incumbent.cost();
  spent_ = 0;
  heuristic();
  const double factor = context_.incumbent.cost() < before ? 1.5 : 0.85;
  budget.share = std::clamp(factor * budget.share, 0.02, 0.3);
  budget.due_at = work + spent_ / budget.share;
}

void ExchangePrimal::beside_lp(const Support& support, const Relaxation& lp, bool now, const Deadline& deadline) {
  const double work = lp.simplex().work();
  const auto kicks =
      static_cast<std::int64_t>(std::min<double>(support.size(), work / work_of_kicks(context_.instance, 50)));
  if (now) rounding_.due_at = 0;
  run_if_due(rounding_, work, [&] { round(support, kicks / 5, deadline); });
  if (context_.settings.nested || context_.idle_workers > 0) return;
  run_if_due(kicking_, work, [&] { kick(kicks + 1, deadline); });
  run_if_due(resolving_, work, [&] { resolve_neighbourhood(support, lp.rows_with_slack(), deadline); });
}

void ExchangePrimal::while_idle(const Deadline& deadline) {
  const int n = context_.instance.size();
  // At large k only rounding gains much, and a long turn keeps the thread from the errands.
  const int k = context_.instance.requirement().across();
  const int slowness = k < large_k ? 1 : k * k;
  const auto support = context_.guide().support;
  const int turn = turn_++ % 4;
  if (support && turn % 2 == 0 && support != last_rounded_) {
    last_rounded_ = support;
    round(*support, std::min(n / 4, 2000) / slowness, deadline);
  } else if (support && turn == 3 && n < 5000 && k < large_k) {
    resolve_neighbourhood(*support, {}, deadline);
  } else {
    kick(std::min(n / 2, 10'000) / slowness, deadline);
  }
}

void ExchangePrimal::round(const Support& support, std::int64_t kicks, const Deadline& deadline) {
  const Timed timed(tally_[Part::rounding]);
  spent_ += work_of_rounding(context_.instance) + work_of_kicks(context_.instance, static_cast<double>(kicks));
  auto design = local_search().round(support, *context_.incumbent.design(), deadline);
  if (!design) return;
  offer(Part::rounding, kicks > 0 ? local_search().improve(*design, kicks, deadline) : std::move(*design));
}

void ExchangePrimal::kick(std::int64_t kicks, const Deadline& deadline) {
  const Timed timed(tally_[Part::local_search]);
  spent_ += 3.0 * context_.instance.size() + work_of_kicks(context_.instance, static_cast<double>(kicks));
  offer(Part::local_search, local_search().improve(*context_.incumbent.design(), kicks, deadline));
}

void ExchangePrimal::resolve_neighbourhood(const Support& support, const std::vector<RowWithSlack>& rows,
                                           const Deadline& deadline) {
  const Timed timed(tally_[Part::neighbourhoods]);
  Resolved resolved = resolve_around(context_, support, rows, random_, deadline);
  spent_ += resolved.work;
  offer(Part::neighbourhoods, std::move(resolved.design));
}

void ExchangePrimal::offer(Part part, Design design) {
  if (context_.incumbent.offer(std::move(design))) ++tally_[part].found;
}

}  // namespace kconnect
