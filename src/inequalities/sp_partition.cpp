#include "inequalities/sp_partition.hpp"

#include <algorithm>
#include <cstdlib>

#include "kconnect/error.hpp"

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
  // The fan is the same from either end of its path, so it starts at the end with the lower site.
  const bool reversed = std::ranges::min(parts.back()) < std::ranges::min(parts.front());
  for (int gap = 0; gap <= part_count_; ++gap) {
    if (gap < part_count_) add_members(parts[reversed ? part_count_ - 1 - gap : gap], first_part_label + gap);
    add_members(gates[reversed ? part_count_ - gap : gap], first_part_label + part_count_ + gap);
    rhs_ -= static_cast<int>(gates[gap].size());
  }
  complete_description();
}

Row SpPartition::load(const Requirement& requirement, RowReader& in) {
  const Parts parts = in.parts();
  const Parts gates = in.parts();
  if (parts.empty() || parts.front().empty() || parts.back().empty() || gates.size() != parts.size() + 1) {
    throw InputError("it is damaged: a row's gates do not fit its parts");
  }
  return std::make_shared<SpPartition>(requirement, parts, gates);
}

void SpPartition::save(RowWriter& out) const {
  out.lists("parts", parts_of(*this, part_count_));
  out.lists("gates", gates());
}

void SpPartition::certify(RowWriter& out) const {
  Parts fan;
  for (int part = 1; part <= part_count_; ++part) {
    fan.push_back({0, part});
    if (part < part_count_) fan.push_back({part, part + 1});
  }
  Parts gates_on_edges;
  int gap = 0;
  for (const std::vector<int>& sites : gates()) {
    for (const int site : sites) gates_on_edges.push_back({site, gap, (gap + 1) % (part_count_ + 1)});
    ++gap;
  }
  out.type("sp-partition");
  out.sites("failed", {});
  out.lists("parts", parts_of(*this, part_count_));
  out.lists("graph", fan);
  out.lists("gates", gates_on_edges);
}

bool SpPartition::same_description(const ValidInequality& other) const {
  return part_count_ == dynamic_cast<const SpPartition&>(other).part_count_ && members_ == other.members();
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
