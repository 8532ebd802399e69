#include "separation/separation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kconnect/error.hpp"
#include "model/knob.hpp"
#include "separation/separators.hpp"

namespace kconnect {

Families::Families(const Options& options) : reductions(options.reductions) {
  if (!options.cuts) return;
  const auto named = [&](const char* name) { return std::count(options.cuts->begin(), options.cuts->end(), name) > 0; };
  sp = named("sp");
  f = named("f");
  partition = named("partition");
  parity = named("parity");
  for (const std::string& name : *options.cuts) {
    const auto* const last = part_names.begin() + static_cast<int>(Part::theta1);
    if (std::find(part_names.begin(), last, name) != last) continue;
    throw InputError(fmt::format("'{}' is no family of cuts: choose from cut, node, sp, f, partition, parity", name));
  }
}

Separation::Separation(int sites, Families families, std::uint64_t seed, Tally& tally)
    : families_(families), tally_(tally), evaluator_(sites), random_(seed) {}

std::vector<Row> Separation::separate(const Support& support, const LinkGraph& core,
                                      const std::vector<RowWithSlack>& in_lp, const Deadline& deadline) {
  // The paper's 200 rows a round; a large problem needs as many in each of its regions.
  const int wanted = std::max(static_cast<int>(KNOB(WANTED, 200)), static_cast<int>(support.size() / KNOB(WANTED_DIV, 2)));
  Round round{support, core, deadline, evaluator_, random_, wanted};
  for (const auto& [row, slack] : in_lp) {
    round.offer(row, std::max(slack, 0.0));
    round.known.insert(row->key());
  }
  {
    const Timed timed(tally_[Part::pool]);
    pool_.offer_to(round);
    tally_[Part::pool].found += std::ssize(round.violated);
  }
  bool flows_found = false;
  // The sweeps find most violated cuts at a fraction of the flows' cost, but only the flows can accept a design.
  const bool integral = support.integral();
  if (!integral) run(Part::sweeps, sweep, round);
  const Part exact = support.requirement.nodes_fail() ? Part::node : Part::cut;
  if (integral || due(exact) || std::ssize(round.violated) < KNOB(FLOW_FEW, 0)) {
    const std::size_t before = round.violated.size();
    run(exact, exact == Part::node ? separate_node_cuts : separate_cuts, round);
    flows_found = round.violated.size() > before * KNOB(FLOW_GAIN, 2);
  }
  if (!integral || !round.violated.empty()) separate_fractional(round);

  fractional_cuts_.clear();
  std::copy_if(round.tight.begin(), round.tight.end(), std::back_inserter(fractional_cuts_),
               [](const RowWithSlack& cut) { return cut.row->family() == Part::cut && cut.slack > 0.1; });
  const Timed timed(tally_[Part::pool]);
  std::vector<Row> rows = select_rows(round);
  std::array<int, 6> taken{};
  for (const Row& row : rows) {
    pool_.add(row);
    ++tally_[row->family()].found;
    ++taken[static_cast<int>(row->family())];
  }
  for (const Part part : {Part::sp, Part::f, Part::partition}) {
    const double share = part == Part::sp ? KNOB(SP_SHARE, 0.01) : KNOB(F_SHARE, 0.5);
    if (taken[static_cast<int>(part)] > share * static_cast<double>(rows.size())) rests_[static_cast<int>(part)] = {};
  }
  if (flows_found) rests_[static_cast<int>(exact)] = {};
  for (std::size_t part = 0; part < rests_.size(); ++part) {
    Rest& rest = rests_[part];
    const int longest = part <= static_cast<std::size_t>(Part::node) ? KNOB(FLOW_REST, 15) : static_cast<Part>(part) == Part::parity ? KNOB(PAR_REST, 0) : KNOB(MAX_REST, 15);
    if (std::exchange(rest.ran, false)) rest.left = rest.length = std::min(2 * rest.length + 1, longest);
  }
  return rows;
}

void Separation::separate_fractional(Round& round) {
  if (round.over()) return;
  const Requirement& requirement = round.support.requirement;
  const bool partition = families_.partition && requirement.nodes_fail() && due(Part::partition);
  const bool f = families_.f && due(Part::f);
  if (f || partition) reduce_support(round);
  if (families_.sp && requirement.across() % 2 == 1 && due(Part::sp)) run(Part::sp, separate_sp_partitions, round);
  if (f) run(Part::f, separate_f_partitions, round);
  if (partition) run(Part::partition, separate_partitions, round);
  if (KNOB(BLUR, 0.4) > 0) round.blurred = &blur(round.support);
  if (families_.parity && std::ssize(round.violated) < KNOB(PAR_SKIP, 1) * round.wanted) run(Part::parity, separate_parity, round);
}

static Support blend(const Support& now, const Support& before, double share, double faint) {
  std::vector<Edge> links = now.graph.edges();
  std::vector<double> x = now.x;
  std::vector<double> old(x.size(), 0);
  for (int edge = 0; edge < before.graph.edge_count(); ++edge) {
    const int same = now.graph.find(before.graph.edge(edge));
    if (same >= 0) {
      old[same] = before.x[edge];
    } else if (share * before.x[edge] > faint) {
      links.push_back(before.graph.edge(edge));
      x.push_back(share * before.x[edge]);
    }
  }
  for (std::size_t edge = 0; edge < old.size(); ++edge) {
    if (const double change = share * (old[edge] - x[edge]); std::abs(change) > faint) x[edge] += change;
  }
  return {now.size(), now.requirement, std::move(links), std::move(x)};
}

const Support& Separation::blur(const Support& support) {
  if (!trace_) trace_ = support;
  blurred_ = blend(support, *trace_, KNOB(BLUR, 0.4), KNOB(BLUR, 0.4) * KNOB(FAINT, 0.015));
  trace_ = blend(support, *trace_, KNOB(MEMORY, 0.7), KNOB(FAINT, 0.015));
  return *blurred_;
}

void Separation::reduce_support(Round& round) {
  if (!families_.reductions) {
    round.blocks.emplace(round.support.size());
    return;
  }
  std::vector<std::vector<int>> suggested;
  {
    const Timed timed(tally_[Part::theta1]);
    tally_[Part::theta1].found += round.core.edge_count() - round.support.graph.edge_count();
    for (const auto& [row, slack] : round.tight) {
      if (row->family() == Part::cut) suggested.push_back(row->sites_labelled(first_part_label));
    }
  }
  round.blocks = reduce(round.support, std::move(suggested), tally_);
}

void Separation::run(Part part, void (*separator)(Round&), Round& round) {
  if (round.over()) return;
  const Timed timed(tally_[part]);
  separator(round);
}

bool Separation::due(Part part) {
  Rest& rest = rests_[static_cast<int>(part)];
  rest.ran = rest.left-- <= 0;
  return rest.ran;
}

}  // namespace kconnect
