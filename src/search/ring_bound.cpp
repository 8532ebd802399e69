#include "search/ring_bound.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>
#include <utility>

#include "graph/flow_ascent.hpp"
#include "model/orientation.hpp"
#include "routing/path_search.hpp"
#include "search/path_primal.hpp"

namespace kconnect {
namespace {

constexpr double passages_per_unit_of_work = 40;

/// A guess at the LP's work, in passages: both its steps and the cost of each grow with the size of the cuts.
double work_allowed(const Multipliers& ascent) {
  double sites = 1;
  for (const Multipliers::Term& term : ascent.terms) {
    if (term.constraint.row->family() != Part::arc) sites += static_cast<double>(term.constraint.row->size());
  }
  return sites * sites / 50;
}

/// Only the heuristics see it, so either arc will do for a link of a tree.
Support support_of(const FlowAscent& ascent, const LinkGraph& graph, const Instance& instance) {
  constexpr double faint = 0.01;
  const Requirement& requirement = instance.requirement();
  const Lanes lanes(requirement);
  std::vector<Edge> links;
  std::vector<double> x;
  const auto add = [&](const Edge& link, double value) {
    if (value < faint) return;
    links.push_back(link);
    x.push_back(std::min(value, 1.0));
  };
  for (int index = 0; index < graph.edge_count(); ++index) {
    const Edge& link = graph.edge(index);
    const auto [on_ring, in_all] = ascent.use(index);
    if (requirement.oriented()) {
      add(lanes.ring(link), on_ring);
      add(lanes.arc(link, link.u), in_all - on_ring);
    } else {
      add(link, in_all);
    }
  }
  return {instance.size(), requirement, std::move(links), std::move(x)};
}

/// False if there is no call to go on.
bool hand_in(double bound, Context& context, Job& job) {
  const Cutoff cutoff = context.incumbent.cutoff();
  if (cutoff.integer) bound = std::ceil(bound);
  if (std::isfinite(bound) && bound > job.outcome.bound) {
    if (context.settings.audit.bound)
      context.settings.audit.bound(job.subproblem, Domain(context.instance), bound, cutoff);
    job.outcome.bound = bound;
  }
  return !job.limits.on_bound(job.outcome.bound) && !cutoff.closes(job.outcome.bound);
}

}  // namespace

void raise_bound_by_flows(Context& context, Job& job, Tally& tally) {
  const Instance& instance = context.instance;
  const Deadline& deadline = job.limits.deadline;
  // If the root is still open after this is read, it costs more than 0.
  const auto design = context.incumbent.design();
  const bool suited = instance.requirement().k == 2 && !instance.has_pairs() && !context.settings.families.stored;
  if (!suited || !job.valuation || context.incumbent.cutoff().closes(job.outcome.bound) || deadline.passed()) return;
  const double allowed = work_allowed(job.valuation->multipliers);
  const LinkGraph graph = graph_under(instance, instance.listed());
  FlowAscent ascent(graph, *instance.requirement().needs, *design, deadline);
  PathPrimal primal(context, context.settings.seed, tally);

  // The gap is looked at whenever the steps have doubled. The first few only find the flows their way.
  constexpr int warming_up = 4;
  constexpr int first_look = 64;
  constexpr double least_gain = 0.05;
  double last_gap = std::numeric_limits<double>::infinity();
  for (int round = 1, next_look = first_look; static_cast<double>(ascent.work()) < allowed; ++round) {
    {
      const Timed timed(tally[Part::dual_ascent]);
      if (!hand_in(ascent.advance(deadline), context, job) || deadline.passed()) return;
    }
    if (round >= warming_up && context.settings.heuristics) {
      const auto support = std::make_shared<const Support>(support_of(ascent, graph, instance));
      context.publish({context.guide().candidates, support});
      const double work = static_cast<double>(ascent.work()) / passages_per_unit_of_work;
      if (context.idle_workers == 0) primal.beside_lp(*support, work, false, deadline);
    }
    if (round < next_look) continue;
    const double gap = context.incumbent.cost() - job.outcome.bound;
    if (gap > (1 - least_gain) * std::exchange(last_gap, gap)) return;
    next_look *= 2;
  }
}

}  // namespace kconnect
