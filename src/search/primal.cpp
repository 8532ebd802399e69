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
    : context_(context), tally_(tally), random_(seed), next_at_(KNOB(H_FIRST, 1) * rounding_work_per_site * context.instance.size()), share_(KNOB(H_SHARE, 0.1)) {}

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

void Primal::beside_lp(const Support& support, const Relaxation& lp, bool now, const Deadline& deadline) {
  const double work = lp.simplex().work();
  if (!context_.settings.heuristics || (work < next_at_ && !now)) return;
  const int n = support.size();
  const double before = context_.incumbent.cost();
  spent_ = 0;
  const int turn = now || context_.settings.nested ? 0 : turn_++ % 3;
  const auto kicks = static_cast<std::int64_t>(std::min<double>(KNOB(H_KICKS, 2) * n, KNOB(H_KSHARE, 0.02) * work / work_per_kick));
  if (turn == 2 && work > KNOB(H_NEIGH_AT, 300000)) {
    resolve_neighbourhood(support, lp.rows_with_slack(), deadline);
  } else if (turn == 1) {
    kick(kicks, deadline);
  } else {
    round(support, kicks / 2, deadline);
  }
  share_ = context_.incumbent.cost() < before ? std::min(KNOB(H_MAX, 0.4), 2 * share_) : std::max(KNOB(H_MIN, 0.05), KNOB(H_DECAY, 0.85) * share_);
  next_at_ = work + spent_ / share_;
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
