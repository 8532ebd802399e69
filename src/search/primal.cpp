#include "search/primal.hpp"

#include <algorithm>
#include <utility>

#include "model/knob.hpp"
#include "search/neighbourhood.hpp"

namespace kconnect {
namespace {

// In the LP's unit of work.
#define work_per_kick (KNOB(W_KICK, 20) * context_.instance.requirement().k * context_.instance.requirement().k)
#define rounding_work_per_site (KNOB(W_ROUND, 3) * context_.instance.requirement().k * context_.instance.requirement().k)

}  // namespace

Primal::Primal(Context& context, std::uint64_t seed, Tally& tally)
    : context_(context),
      tally_(tally),
      random_(seed),
      rounding_{KNOB(H_SHARE, 0.2), KNOB(H_FIRST, 1) * rounding_work_per_site * context.instance.size()},
      kicking_{KNOB(K_SHARE, 0.05), KNOB(K_FIRST, 50) * rounding_work_per_site * context.instance.size()},
      resolving_{KNOB(N_SHARE, 0.1), KNOB(H_NEIGH_AT, 500000)} {}

LocalSearch& Primal::local_search() {
  if (auto latest = context_.guide().candidates; latest != candidates_) {
    candidates_ = std::move(latest);
    local_search_.emplace(context_.instance, *candidates_, random_());
  }
  return local_search_.value();
}

void Primal::open(const Deadline& deadline) {
  const int n = context_.instance.size();
  if (!context_.settings.heuristics || context_.settings.nested || n < KNOB(H_OPEN, 300)) return;
  kick(std::min(n / 2, 2000), deadline);
}

template <class Heuristic>
void Primal::run_if_due(Budget& budget, double work, Heuristic heuristic) {
  if (work < budget.due_at) return;
  const double before = context_.incumbent.cost();
  spent_ = 0;
  heuristic();
  const double factor = context_.incumbent.cost() < before ? KNOB(H_GROW, 1.5) : KNOB(H_DECAY, 0.85);
  budget.share = std::clamp(factor * budget.share, KNOB(H_MIN, 0.02), KNOB(H_MAX, 0.3));
  budget.due_at = work + spent_ / budget.share;
}

void Primal::beside_lp(const Support& support, const Relaxation& lp, bool now, const Deadline& deadline) {
  if (!context_.settings.heuristics) return;
  const double work = lp.simplex().work();
  const auto kicks = static_cast<std::int64_t>(std::min<double>(KNOB(H_KICKS, 1) * support.size(), KNOB(H_KSHARE, 0.02) * work / work_per_kick));
  if (now) rounding_.due_at = 0;
  run_if_due(rounding_, work, [&] { round(support, kicks * KNOB(R_KICKS, 0.2), deadline); });
  if (context_.settings.nested) return;
  run_if_due(kicking_, work, [&] { kick(kicks + 1, deadline); });
  run_if_due(resolving_, work, [&] { resolve_neighbourhood(support, lp.rows_with_slack(), deadline); });
}

void Primal::while_idle(const Deadline& deadline) {
  const int n = context_.instance.size();
  const auto support = context_.guide().support;
  const int turn = turn_++ % 3;
  if (support && turn == 0 && support != last_rounded_) {
    last_rounded_ = support;
    round(*support, n, deadline);
  } else if (support && turn == 2 && n < 5000) {
    resolve_neighbourhood(*support, {}, deadline);
  } else {
    kick(std::min(2 * n, 20'000), deadline);
  }
}

void Primal::round(const Support& support, std::int64_t kicks, const Deadline& deadline) {
  const Timed timed(tally_[Part::rounding]);
  std::vector<Edge> links;
  std::vector<double> values;
  for (int edge = 0; edge < support.graph.edge_count(); ++edge) {
    if (const auto link = context_.instance.candidate(support.graph.edge(edge).id)) {
      links.push_back(*link);
      values.push_back(support.x[edge]);
    }
  }
  spent_ += rounding_work_per_site * support.size() + work_per_kick * static_cast<double>(kicks);
  auto design = local_search().round(links, values, *context_.incumbent.design(), deadline);
  if (!design) return;
  offer(Part::rounding, kicks > 0 ? local_search().improve(*design, kicks, deadline) : std::move(*design));
}

void Primal::kick(std::int64_t kicks, const Deadline& deadline) {
  const Timed timed(tally_[Part::local_search]);
  spent_ += 3.0 * context_.instance.size() + work_per_kick * static_cast<double>(kicks);
  offer(Part::local_search, local_search().improve(*context_.incumbent.design(), kicks, deadline));
}

void Primal::resolve_neighbourhood(const Support& support, const std::vector<RowWithSlack>& rows,
                                   const Deadline& deadline) {
  const Timed timed(tally_[Part::neighbourhoods]);
  Resolved resolved = resolve_around(context_, support, rows, random_, deadline);
  spent_ += resolved.work;
  offer(Part::neighbourhoods, std::move(resolved.design));
}

void Primal::offer(Part part, Design design) {
  if (context_.incumbent.offer(std::move(design))) ++tally_[part].found;
}

}  // namespace kconnect
