#include "separation/pool.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace kconnect {

void Pool::add(const Row& row) {
  if (known_.insert(row).second) entries_.push_back({row});
}

void Pool::note_changes(const Support& support) {
  ++round_;
  changed_in_.resize(support.size(), round_);
  const auto note_missing = [&](const Support& here, const Support& there) {
    constexpr double noise = 1e-9;
    for (int edge = 0; edge < here.graph.edge_count(); ++edge) {
      const Edge& link = here.graph.edge(edge);
      const int same = there.graph.find(link);
      if (same < 0 || std::abs(there.x[same] - here.x[edge]) > noise)
        changed_in_[link.u] = changed_in_[link.v] = round_;
    }
  };
  if (last_) {
    note_missing(support, *last_);
    note_missing(*last_, support);
  }
  last_ = support;
}

void Pool::offer_to(Round& round) {
  constexpr int oldest = 18;
  note_changes(round.support);
  for (Entry& entry : entries_) {
    if (round.known.contains(entry.row)) {
      entry.age = 0;
      continue;
    }
    const auto changed = [&](int site) { return changed_in_[site] > entry.evaluated_in; };
    if (std::ranges::any_of(entry.row->members(), changed, &ValidInequality::Member::site) ||
        std::ranges::any_of(entry.row->exceptions(), changed, [](const auto& named) { return named.link.u; })) {
      entry.slack = round.evaluator.slack(*entry.row, round.support);
      entry.evaluated_in = round_;
    }
    const double slack = entry.slack;
    entry.age = slack < -least_violation ? 0 : entry.age + (slack > 1 ? 3 : 1);
    if (slack < -least_violation || entry.row->rank() == 0) round.offer(entry.row, slack);
  }
  std::erase_if(entries_, [&](const Entry& entry) { return entry.age > oldest && known_.erase(entry.row) > 0; });
}

namespace {

/// A row as a direction among the fractional links, less the half of each degree row that its sites share.
struct Direction {
  Row row;
  double score = 0;
  std::vector<std::pair<int, double>> unit;
};

Direction direction_of(const RowWithSlack& violated, Round& round, SparseSum& sum) {
  const ValidInequality& row = *violated.row;
  const Support& support = round.support;
  round.evaluator.for_each(row, support.graph, [&](int edge, int amount) { sum.add(edge, 2 * amount); });
  int label = 0;
  int inner = 0;
  for (const auto& member : row.members()) {
    if (member.label != label) inner = row.coefficient(member.label, member.label);
    label = member.label;
    if (inner == 0) continue;
    for (const auto& arc : support.graph.at(member.site)) sum.add(arc.edge, -inner);
  }
  Direction direction{violated.row, 0, {}};
  double fractional = 0;
  double all = 1;
  sum.drain([&](int edge, int value) {
    all += value * value;
    if (!is_fractional(support.x[edge])) return;
    direction.unit.emplace_back(edge, value);
    fractional += value * value;
  });
  for (auto& entry : direction.unit) entry.second /= std::sqrt(fractional);
  direction.score = -violated.slack / std::sqrt(all);
  return direction;
}

}  // namespace

std::vector<Row> select_rows(Round& round) {
  SparseSum sum;
  std::vector<Direction> directions;
  directions.reserve(round.violated.size());
  for (const RowWithSlack& violated : round.violated) {
    if (!round.deadline.passed()) directions.push_back(direction_of(violated, round, sum));
  }
  std::stable_sort(directions.begin(), directions.end(), [](auto& a, auto& b) { return a.score > b.score; });

  std::vector<Row> chosen;
  std::vector<std::vector<std::pair<int, double>>> chosen_at(round.support.x.size());
  std::vector<double> cosine(directions.size(), 0);
  std::vector<int> overlapping;
  const auto parallel_to_a_chosen_row = [&](const Direction& direction) {
    for (const auto& [edge, value] : direction.unit) {
      for (const auto& [other, other_value] : chosen_at[edge]) {
        if (cosine[other] == 0) overlapping.push_back(other);
        cosine[other] += value * other_value;
      }
    }
    double largest = 0;
    for (const int other : overlapping) largest = std::max(largest, std::exchange(cosine[other], 0));
    overlapping.clear();
    return largest > 0.85;
  };
  for (const Direction& direction : directions) {
    if (std::ssize(chosen) >= round.wanted || round.deadline.passed()) break;
    // Nested partitions are nearly parallel, yet a spanning tree's proof needs them all.
    if (direction.row->family() != Part::partition) {
      if (parallel_to_a_chosen_row(direction)) continue;
      for (const auto& [edge, value] : direction.unit) chosen_at[edge].emplace_back(chosen.size(), value);
    }
    chosen.push_back(direction.row);
  }
  return chosen;
}

}  // namespace kconnect
