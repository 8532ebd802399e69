#include "search/branching.hpp"

#include <algorithm>
#include <cmath>

#include "inequalities/partition.hpp"

namespace kconnect {
namespace {

constexpr std::size_t most_set_histories = 50'000;

double fraction_of(const BranchTrial& trial) { return trial.value - trial.branch.at_most; }

std::vector<BranchTrial> all_candidates(const Support& support, const std::vector<RowWithSlack>& cuts) {
  std::vector<BranchTrial> candidates;
  for (int edge = 0; edge < support.graph.edge_count(); ++edge) {
    if (is_fractional(support.x[edge])) candidates.push_back({{support.graph.edge(edge), nullptr, 0}, support.x[edge]});
  }
  const auto add_set = [&](const Row& set, double value) {
    if (std::abs(value - std::round(value)) > 0.1) candidates.push_back({{{}, set, static_cast<int>(value)}, value});
  };
  if (candidates.empty()) return candidates;
  for (const auto& [row, slack] : cuts) add_set(row, row->rhs() + slack);
  for (int site = 0; site < support.size(); ++site) {
    if (support.surplus(site) > 0.1)
      add_set(make_cut(support.size(), support.requirement, {site}), support.degree[site]);
  }
  return candidates;
}

/// Without a history: dear links and large sets change the most.
double first_impression(const BranchTrial& trial) {
  const double fraction = fraction_of(trial);
  const Branch& branch = trial.branch;
  const double weight = branch.set ? std::pow(branch.set->members().size(), 0.3) : std::sqrt(branch.link.cost + 1e-300);
  return fraction * (1 - fraction) * weight;
}

}  // namespace

void Branching::History::learn(const BranchTrial& trial) {
  const double weight = 1.0 / std::min(++count, 4);  // Recent probes count most.
  first += weight * (trial.first / fraction_of(trial) - first);
  second += weight * (trial.second / (1 - fraction_of(trial)) - second);
}

const Branching::History* Branching::history_of(const Branch& branch) const {
  const auto find = [](const auto& histories, const auto& key) {
    const auto found = histories.find(key);
    return found == histories.end() ? nullptr : &found->second;
  };
  return branch.set ? find(set_histories_, branch.set) : find(link_histories_, branch.link.id);
}

std::optional<BranchTrial> Branching::choose(Relaxation& lp, const Support& support,
                                             const std::vector<RowWithSlack>& cuts, int depth, double room,
                                             const Deadline& deadline) {
  const auto score = [&](const BranchTrial& trial) {
    constexpr double floor = 0.01;  // So that one side decides where the other does not move.
    return (std::min(trial.first / room, 1.0) + floor) * (std::min(trial.second / room, 1.0) + floor);
  };
  const double objective = lp.objective();
  std::vector<BranchTrial> known;
  std::vector<BranchTrial> new_links;
  std::vector<BranchTrial> new_sets;
  for (BranchTrial& candidate : all_candidates(support, cuts)) {
    const History* history = history_of(candidate.branch);
    if (history == nullptr) {
      (candidate.branch.set ? new_sets : new_links).push_back(std::move(candidate));
      continue;
    }
    candidate.first = history->first * fraction_of(candidate);
    candidate.second = history->second * (1 - fraction_of(candidate));
    known.push_back(std::move(candidate));
  }
  const auto sort_by = [](std::vector<BranchTrial>& list, auto merit) {
    std::vector<std::pair<double, std::size_t>> order;
    order.reserve(list.size());
    for (const BranchTrial& trial : list) order.emplace_back(merit(trial), order.size());
    std::sort(order.begin(), order.end());
    std::vector<BranchTrial> best_last;
    best_last.reserve(list.size());
    for (const auto& entry : order) best_last.push_back(std::move(list[entry.second]));
    list = std::move(best_last);
  };
  sort_by(known, score);
  sort_by(new_sets, first_impression);
  sort_by(new_links, first_impression);
  if (set_histories_.size() > most_set_histories) set_histories_.clear();

  // Among ties most candidates change nothing, so the search widens until one raises the bound on both sides.
  std::optional<BranchTrial> best;
  const double boost = 1 + 1.0 / (1 + depth);
  const int iterations = 30 + support.size() / 20;
  for (int batch = 0; batch < 3; ++batch) {
    if (best && std::min(best->first, best->second) > 0.005 * room) break;
    std::vector<BranchTrial> trials;
    const auto take = [&](std::vector<BranchTrial>& from, double count) {
      for (; count >= 1 && !from.empty(); --count, from.pop_back()) trials.push_back(std::move(from.back()));
    };
    take(known, 2 * boost);
    take(new_sets, boost);
    take(new_links, 3 * boost);
    if (trials.empty()) break;
    lp.probe(trials, iterations, objective + room, deadline);
    for (BranchTrial& trial : trials) {
      trial.first = std::clamp(trial.first, 0.0, room);
      trial.second = std::clamp(trial.second, 0.0, room);
      (trial.branch.set ? set_histories_[trial.branch.set] : link_histories_[trial.branch.link.id]).learn(trial);
      if (!best || score(trial) > score(*best)) best = trial;
    }
  }
  return best;
}

}  // namespace kconnect
