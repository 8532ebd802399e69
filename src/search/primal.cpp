#include "search/primal.hpp"

#include <algorithm>

namespace kconnect {

Primal::Primal(Context& context, std::uint64_t seed, Tally& tally)
    : context_(context), method_(method_for(context, seed, tally)) {}

Primal::Method Primal::method_for(Context& context, std::uint64_t seed, Tally& tally) {
  if (context.instance.requirement().needs) return Method(std::in_place_type<PathPrimal>, context, seed, tally);
  if (RegionPrimal::suits(context.instance)) return Method(std::in_place_type<RegionPrimal>, context, seed, tally);
  return Method(std::in_place_type<ExchangePrimal>, context, seed, tally);
}

void Primal::open(const Deadline& deadline) {
  if (context_.settings.heuristics) std::visit([&](auto& method) { method.open(deadline); }, method_);
}

void Primal::beside_lp(const Support& support, const Relaxation& lp, bool now, const Deadline& deadline) {
  if (!context_.settings.heuristics || (context_.idle_workers > 0 && !now)) return;
  if (auto* exchanges = std::get_if<ExchangePrimal>(&method_)) exchanges->beside_lp(support, lp, now, deadline);
  if (auto* regions = std::get_if<RegionPrimal>(&method_)) regions->beside_lp(lp.simplex().work(), now, deadline);
  if (auto* paths = std::get_if<PathPrimal>(&method_)) paths->beside_lp(support, lp.simplex().work(), now, deadline);
}

void Primal::while_idle(const Deadline& deadline) {
  constexpr double worthwhile = 0.01;  // Of the gap.
  constexpr int longest_rest = 4;      // In lengths of the last turn.
  // At large k the errands are worth more from the start.
  const int patience = context_.instance.requirement().k < large_k ? 3 : -longest_rest;
  ++context_.idle_workers;
  if (context_.settings.heuristics && rest_.passed()) {
    const Stopwatch turn;
    const double before = context_.incumbent.cost();
    std::visit([&](auto& method) { method.while_idle(deadline); }, method_);
    const bool gained = before - context_.incumbent.cost() > worthwhile * (before - context_.frontier.bound());
    fruitless_turns_ = gained ? 0 : fruitless_turns_ + 1;
    rest_ = Deadline(turn.seconds() * std::clamp(fruitless_turns_ - patience, 0, longest_rest));
  } else {
    context_.errands.stand_by(deadline.or_after(context_.settings.heuristics ? rest_.remaining() : 1));
  }
  --context_.idle_workers;
}

}  // namespace kconnect
