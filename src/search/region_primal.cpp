#include "search/region_primal.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "heuristics/local_search.hpp"

namespace kconnect {
namespace {

using Way = RegionPass::Way;

constexpr RegionPass first_pass{Way::descend, 600};
/// Each draws the borders anew, and finds what the others miss.
constexpr std::array<RegionPass, 6> passes = {
    {first_pass, {Way::round, 500}, {Way::kick, 1500}, {Way::round, 1500}, {Way::solve, 300}, {Way::kick, 600}}};

constexpr double rounding_work_per_site = 50;
constexpr double first_share = 0.3;

}  // namespace

RegionPrimal::RegionPrimal(Context& context, std::uint64_t seed, Tally& tally)
    : context_(context),
      tally_(tally),
      random_(seed),
      share_(first_share),
      due_at_(rounding_work_per_site * context.instance.size()) {}

// From scratch among all pairs a design is nearly a tour, whose exchanges need no paths.
bool RegionPrimal::suits(const Instance& instance) {
  constexpr int fewest_sites = 2000;
  return instance.requirement().k == 2 && instance.size() >= fewest_sites &&
         !(instance.has_pairs() && instance.fixed().empty());
}

void RegionPrimal::beside_lp(double lp_work, bool now, const Deadline& deadline) {
  constexpr double worthwhile = 0.02;  // Of the gap.
  if (now) rounded_at_bound_ = 0;
  for (bool again = now || lp_work >= due_at_; again && !deadline.passed();) {
    const double before = context_.incumbent.cost();
    const double work = take_turn(deadline);
    const bool gained = before - context_.incumbent.cost() > worthwhile * (before - context_.frontier.bound());
    share_ = std::clamp(share_ * (gained ? 1.5 : 0.85), 0.05, 1.0);
    due_at_ = lp_work + work / share_;
    again = now && gained;
  }
}

// Regions cannot change the design at large. That is taken from the LP anew, once it has learnt more than is left.
double RegionPrimal::take_turn(const Deadline& deadline) {
  const Guide guide = context_.guide();
  const double bound = context_.frontier.bound();
  const bool anew = guide.support && bound - rounded_at_bound_ > 1.0 * (context_.incumbent.cost() - bound);
  if (anew) rounded_at_bound_ = bound;
  const RegionPass pass = guide.support ? passes.at(turn_ % passes.size()) : first_pass;
  if (guide.support && !anew) ++turn_;

  auto& account = tally_[anew ? Part::rounding : pass.way == Way::solve ? Part::neighbourhoods : Part::local_search];
  const Timed timed(account);
  Resolved found = anew ? round(guide, deadline) : improve(*context_.incumbent.design(), guide, pass, deadline);
  if (context_.incumbent.offer(std::move(found.design))) ++account.found;
  return found.work;
}

Resolved RegionPrimal::round(const Guide& guide, const Deadline& deadline) {
  const auto best = context_.incumbent.design();
  LocalSearch search(context_.instance, *guide.candidates, random_(), LocalSearch::Reach::near);
  Resolved found{search.round(*guide.support, *best, deadline).value_or(*best),
                 rounding_work_per_site * context_.instance.size()};
  if (cost_of(found.design) < cost_of(*best)) return found;
  // It has had no polish yet.
  for (const RegionPass pass : {passes[0], passes[1]}) {
    Resolved polished = improve(found.design, guide, pass, deadline);
    found = {std::move(polished.design), found.work + polished.work};
  }
  return found;
}

Resolved RegionPrimal::improve(const Design& design, const Guide& guide, RegionPass pass, const Deadline& deadline) {
  return improve_regions(context_.instance, design, guide, pass, context_.settings.families, random_, deadline);
}

}  // namespace kconnect
