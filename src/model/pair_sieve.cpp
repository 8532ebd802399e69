#include "model/pair_sieve.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "model/distance.hpp"

namespace kconnect {
namespace {

using Triple = std::array<double, 3>;

double squared_distance(const Triple& from, const Triple& low, const Triple& high) {
  double squared = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const double apart = std::max({low[axis] - from[axis], from[axis] - high[axis], 0.0});
    squared += apart * apart;
  }
  return squared;
}

bool reaches(const Triple& from, double radius, const Triple& low, const Triple& high) {
  return radius >= 0 && squared_distance(from, low, high) <= radius * radius;
}

}  // namespace

PairSieve::PairSieve(const Instance& instance) : instance_(instance) {
  if (!instance.has_pairs()) return;
  const Metric ruler = ruler_of(instance.problem());
  leaf_of_.assign(instance.size(), -1);
  for (int site = 0; site < instance.size(); ++site) {
    if (!needs_coordinates(ruler)) {
      members_.push_back({{}, site});
    } else if (const auto& position = instance.problem().sites[site].position) {
      members_.push_back({embed(ruler, *position), site});
    }
  }
  if (!members_.empty()) boxes_.push_back({0, static_cast<int>(members_.size()), -1});
  for (int box = 0; box < std::ssize(boxes_); ++box) split(box);
}

void PairSieve::split(int box) {
  constexpr int leaf_size = 12;
  Box& whole = boxes_[box];
  const int begin = whole.begin;
  const int end = whole.end;
  whole.low = whole.high = members_[begin].place;
  int widest = 0;
  for (int axis = 0; axis < 3; ++axis) {
    for (int member = begin; member < end; ++member) {
      whole.low[axis] = std::min(whole.low[axis], members_[member].place[axis]);
      whole.high[axis] = std::max(whole.high[axis], members_[member].place[axis]);
    }
    if (whole.high[axis] - whole.low[axis] > whole.high[widest] - whole.low[widest]) widest = axis;
  }
  if (end - begin <= leaf_size) {
    for (int member = begin; member < end; ++member) leaf_of_[members_[member].site] = box;
    return;
  }
  const int middle = (begin + end) / 2;
  std::nth_element(members_.begin() + begin, members_.begin() + middle, members_.begin() + end,
                   [&](const Member& a, const Member& b) { return a.place[widest] < b.place[widest]; });
  whole.halves = static_cast<int>(boxes_.size());
  boxes_.insert(boxes_.end(), {{begin, middle, box}, {middle, end, box}});
}

double PairSieve::radius_below(double too_dear) const {
  if (too_dear <= 0) return -1;
  const bool whole = instance_.integer_costs() && too_dear < 0x1p53;
  return radius_for(instance_.problem(), whole ? std::ceil(too_dear) - 1 : too_dear);
}

class PairSieve::Sifting {
 public:
  using Units = Allowances::Units;

  Sifting(const PairSieve& sieve, const Allowances& allowances, const Deadline& deadline)
      : sieve_(sieve),
        allowances_(allowances),
        greatest_(sieve.boxes_.size(), -(Units{1} << 125U)),
        rebates_in_box_(sieve.boxes_.size()),
        rebates_of_site_(allowances.of_site.size()),
        granted_to_(allowances.rebates.size(), -1) {
    for (const Member& member : sieve.members_) raise(sieve.leaf_of_[member.site], allowances.of_site[member.site]);
    for (int box = static_cast<int>(sieve.boxes_.size()) - 1; box > 0; --box) raise(parent(box), greatest_[box]);
    std::vector<int> filling(sieve.boxes_.size(), 0);
    for (int rebate = 0; rebate < std::ssize(allowances.rebates) && !deadline.passed(); ++rebate) note(rebate, filling);
  }

  /// The pairs of this member with the later ones.
  bool visit_pairs_of(int member, const std::function<bool(const Edge&)>& visit) {
    const auto& [place, site] = sieve_.members_[member];
    for (const int rebate : rebates_of_site_[site]) granted_to_[rebate] = site;
    waiting_.assign(1, {0, allowances_.base + allowances_.of_site[site]});
    while (!waiting_.empty()) {
      auto [index, allowance] = waiting_.back();
      waiting_.pop_back();
      const Box& box = sieve_.boxes_[index];
      if (box.end <= member + 1) continue;
      for (const int rebate : rebates_in_box_[index]) {
        if (granted_to_[rebate] == site) allowance -= allowances_.rebates[rebate].amount;
      }
      const double radius = sieve_.radius_below(in_costs(allowance + greatest_[index]));
      if (!reaches(place, radius, box.low, box.high)) continue;
      if (box.halves > 0) {
        waiting_.insert(waiting_.end(), {{box.halves, allowance}, {box.halves + 1, allowance}});
        continue;
      }
      for (int other = std::max(box.begin, member + 1); other < box.end; ++other) {
        const Member& to = sieve_.members_[other];
        if (!reaches(place, radius, to.place, to.place)) continue;
        const auto link = sieve_.instance_.pair(site, to.site);
        if (link && link->cost < in_costs(allowance + allowances_.of_site[to.site]) && !visit(*link)) return false;
      }
    }
    return true;
  }

 private:
  [[nodiscard]] int parent(int box) const { return sieve_.boxes_[box].parent; }
  void raise(int box, Units allowance) { greatest_[box] = std::max(greatest_[box], allowance); }

  // At the largest boxes that its sites fill. `filling` is 0 before and after.
  void note(int rebate, std::vector<int>& filling) {
    const auto full = [&](int box) {
      return box >= 0 && filling[box] == sieve_.boxes_[box].end - sieve_.boxes_[box].begin;
    };
    std::vector<int> touched;
    for (const int site : allowances_.rebates[rebate].sites) {
      rebates_of_site_[site].push_back(rebate);
      for (int box = sieve_.leaf_of_[site], more = 1; box >= 0; box = parent(box)) {
        if (filling[box] == 0) touched.push_back(box);
        filling[box] += more;
        if (!full(box)) break;
        more = filling[box];
      }
    }
    for (const int box : touched) {
      if (full(box) && !full(parent(box))) rebates_in_box_[box].push_back(rebate);
    }
    for (const int box : touched) filling[box] = 0;
  }

  /// Rounded up.
  [[nodiscard]] double in_costs(Units units) const {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    if (units <= 0) return 0;
    auto rounded = static_cast<double>(units);
    if (static_cast<Units>(rounded) < units) rounded = std::nextafter(rounded, infinity);
    return std::max(std::ldexp(rounded, allowances_.exponent), std::numeric_limits<double>::min());
  }

  const PairSieve& sieve_;
  const Allowances& allowances_;
  std::vector<Units> greatest_;  // Of the sites in each box.
  std::vector<std::vector<int>> rebates_in_box_;
  std::vector<std::vector<int>> rebates_of_site_;
  std::vector<int> granted_to_;                 // For each rebate: the last of its sites whose pairs were visited.
  std::vector<std::pair<int, Units>> waiting_;  // Boxes, with the allowance but for its far end.
};

bool PairSieve::sift(const Allowances& allowances, const std::function<bool(const Edge&)>& visit,
                     const Deadline& deadline) const {
  if (members_.empty()) return true;
  Sifting sifting(*this, allowances, deadline);
  for (int member = 0; member < std::ssize(members_); ++member) {
    if (deadline.passed() || !sifting.visit_pairs_of(member, visit)) return false;
  }
  return true;
}

// -1 for a box with sites of several.
std::vector<int> PairSieve::groups_of_boxes(const std::vector<int>& group_of) const {
  std::vector<int> groups(boxes_.size());
  for (int index = static_cast<int>(boxes_.size()) - 1; index >= 0; --index) {
    const Box& box = boxes_[index];
    const int first = group_of[members_[box.begin].site];
    const auto in_first = [&](const Member& member) { return group_of[member.site] == first; };
    const bool one = box.halves > 0 ? groups[box.halves] == first && groups[box.halves + 1] == first
                                    : std::all_of(members_.begin() + box.begin, members_.begin() + box.end, in_first);
    groups[index] = one ? first : -1;
  }
  return groups;
}

std::vector<std::optional<Edge>> PairSieve::cheapest_leaving(const std::vector<int>& group_of) const {
  const std::vector<int> box_groups = groups_of_boxes(group_of);
  std::vector<std::optional<Edge>> cheapest(group_of.size());
  std::vector<int> waiting;
  for (const Member& from : members_) {
    const int group = group_of[from.site];
    std::optional<Edge>& best = cheapest[group];
    const auto distance = [&](int box) { return squared_distance(from.place, boxes_[box].low, boxes_[box].high); };
    for (waiting.assign(1, 0); !waiting.empty();) {
      const int index = waiting.back();
      waiting.pop_back();
      const Box& box = boxes_[index];
      const double radius = radius_below(best ? best->cost : std::numeric_limits<double>::infinity());
      if (box_groups[index] == group || !reaches(from.place, radius, box.low, box.high)) continue;
      if (box.halves > 0) {
        const int nearer = distance(box.halves + 1) < distance(box.halves) ? 1 : 0;
        waiting.insert(waiting.end(), {box.halves + 1 - nearer, box.halves + nearer});
        continue;
      }
      for (int other = box.begin; other < box.end; ++other) {
        const int to = members_[other].site;
        const auto link = group_of[to] == group ? std::nullopt : instance_.pair(from.site, to);
        if (link && (!best || link->cost < best->cost)) best = link;
      }
    }
  }
  return cheapest;
}

}  // namespace kconnect
