#include "inequalities/sp_partition.hpp"

#include <algorithm>
#include <cstdlib>

#include "model/hash.hpp"

namespace kconnect {
namespace {

int hops_in_fan(int part, int other) {
  if (part == other) return 0;
  return part == 0 || other == 0 || std::abs(part - other) == 1 ? 1 : 2;
}

}  // namespace

SpPartition::SpPartition(const Requirement& requirement, const Parts& parts, const Parts& gates)
    : ValidInequality(Part::sp), part_count_(static_cast<int>(parts.size())) {
  rhs_ = (requirement.across() + 1) / 2 * (part_count_ + 1) - 1;
  // The key is the same from either end of the path.
  std::uint64_t before = 0;
  for (int gap = 0; gap <= part_count_; ++gap) {
    const std::uint64_t after = gap < part_count_ ? mix(add_members(parts[gap], first_part_label + gap)) : 0;
    key_ += mix(before + after, add_members(gates[gap], first_part_label + part_count_ + gap));
    rhs_ -= static_cast<int>(gates[gap].size());
    before = after;
  }
  sort_members();
}

std::pair<int, int> SpPartition::homes(int label) const {
  const int part = label == 0 ? 0 : label - first_part_label + 1;
  if (part <= part_count_) return {part, part};
  const int gap = part - part_count_ - 1;
  return {gap, gap == part_count_ ? 0 : gap + 1};
}

int SpPartition::coefficient(int label, int other_label) const {
  if (label == other_label) return 0;
  const auto [a, b] = homes(label);
  const auto [c, d] = homes(other_label);
  return std::min({hops_in_fan(a, c), hops_in_fan(a, d), hops_in_fan(b, c), hops_in_fan(b, d)});
}

Parts SpPartition::gates() const {
  const Parts all = parts_of(*this, 2 * part_count_ + 1);
  return {all.begin() + part_count_, all.end()};
}

}  // namespace kconnect
