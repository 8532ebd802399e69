#include "search/branching.hpp"

#include <algorithm>
#include <cmath>

#include "inequalities/partition.hpp"
#include "model/hash.hpp"
#include "model/knob.hpp"

namespace kconnect {
namespace {

std::uint64_t key_of(const Branch& branch) { return branch.set ? branch.set->key() : mix(branch.link.id); }

double fraction_of(const BranchTrial& trial) { return trial.value - trial.branch.at_most; }

std::vector<BranchTrial> all_candidates(const Support& support, const std::vector<RowWithSlack>& cuts) {
  std::vector<BranchTrial> candidates;
  for (int edge = 0; edge < support.graph.edge_count(); ++edge) {
    if (is_fractional(support.x[edge])) candidates.push_back({{support.graph.edge(edge), nullptr, 0}, support.x[edge]});
  }
  const auto add_set = [&](const Row& set, double value) {
    if (std::abs(value - std::round(value)) > 0.1) candidates.push_back({{{}, set, static_cast<int>(value)}, value});
  };
  if (candidates.empty() || !KNOB(BR_SETS, 1)) return candidates;
  for (const auto& [row, slack] : cuts) add_set(row, row->rhs() + slack);
  for (int site = 0; site < support.size(); ++site) {
    if (support.surplus(site) > 0.1) add_set(make_cut(support.size(), support.requirement, {site}), support.degree[site]);
  }
  return candidates;
}

/// Without a history: dear links and large sets change the most.
double first_impression(const BranchTrial& trial) {
  const double fraction = fraction_of(trial);
  const Branch& branch = trial.branch;
  const double weight = branch.set ? std::pow(branch.set->members().size(), KNOB(BR_SETPOW, 0.3)) : std::pow(branch.link.cost + 1e-300, KNOB(BR_COSTPOW, 0.5));
  return fraction * (1 - fraction) * weight;
}

}  // namespace

void Branching::History::learn(const BranchTrial& trial) {
  const double weight = 1.0 / std::min<double>(++count, KNOB(BR_MEMORY, 4));
  first += weight * (trial.first / fraction_of(trial) - first);
  second += weight * (trial.second / (1 - fraction_of(trial)) - second);
}

std::optional<BranchTrial> Branching::choose(Relaxation& lp, const Support& support,
                                             const std::vector<RowWithSlack>& cuts, int depth, double room,
                                             const Deadline& deadline) {
  const auto score = [&](const BranchTrial& trial) {
    const double floor = KNOB(BR_FLOOR, 0.01);
    return (std::min(trial.first / room, 1.0) + floor) * (std::min(trial.second / room, 1.0) + floor);
  };
  std::vector<BranchTrial> known;
  std::vector<BranchTrial> new_links;
  std::vector<BranchTrial> new_sets;
  for (BranchTrial& candidate : all_candidates(support, cuts)) {
    const auto history = histories_.find(key_of(candidate.branch));
    if (history == histories_.end()) {
      (candidate.branch.set ? new_sets : new_links).push_back(std::move(candidate));
      continue;
    }
    candidate.first = history->second.first * fraction_of(candidate);
    candidate.second = history->second.second * (1 - fraction_of(candidate));
    known.push_back(std::move(candidate));
  }
  std::vector<BranchTrial> trials;
  const auto take_best = [&](std::vector<BranchTrial>& from, double count, auto merit) {
    const auto end = from.begin() + std::min<std::ptrdiff_t>(std::ssize(from), std::lround(count));
    std::partial_sort(from.begin(), end, from.end(), [&](const auto& a, const auto& b) { return merit(a) > merit(b); });
    trials.insert(trials.end(), from.begin(), end);
  };
  const double boost = 1 + KNOB(BR_BOOST, 0.5) / (1 + depth);
  take_best(known, KNOB(BR_KNOWN, 5) * boost, score);
  take_best(new_sets, KNOB(BR_NEWSETS, 3) * boost, first_impression);
  take_best(new_links, KNOB(BR_NEWLINKS, 3) * boost, first_impression);
  if (trials.empty()) return std::nullopt;

  lp.probe(trials, KNOB(BR_ITER, 40), lp.objective() + room, deadline);
  if (histories_.size() > 1'000'000) histories_.clear();
  for (BranchTrial& trial : trials) {
    trial.first = std::clamp(trial.first, 0.0, room);
    trial.second = std::clamp(trial.second, 0.0, room);
    histories_[key_of(trial.branch)].learn(trial);
  }
  return *std::max_element(trials.begin(), trials.end(), [&](auto& a, auto& b) { return score(a) < score(b); });
}

}  // namespace kconnect
