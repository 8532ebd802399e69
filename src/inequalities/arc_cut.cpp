#include "inequalities/arc_cut.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "inequalities/partition.hpp"
#include "kconnect/error.hpp"
#include "model/orientation.hpp"

namespace kconnect {

ArcCut::ArcCut(const Requirement& requirement, Way way, std::vector<int> set) : ValidInequality(Part::arc), way_(way) {
  const Lanes lanes(requirement);
  rhs_ = lanes.arc_weight();
  std::ranges::sort(set);
  members_.reserve(lanes.count() * set.size());
  add_members(set, tail_label);
  for (const int site : set) members_.push_back({lanes.head(site), head_label});
  if (lanes.has_rings()) {
    for (const int site : set) members_.push_back({lanes.ring_site(site), ring_label});
  }
  complete_description();
  hash_ += static_cast<std::uint64_t>(way);
}

Row ArcCut::load(const Requirement& requirement, RowReader& in) {
  const Parts sets = in.parts();
  const auto beyond = [&](const auto& set) {
    return std::ranges::any_of(set, [&](int site) { return site >= requirement.needs->size(); });
  };
  if (!requirement.oriented() || sets.size() != 2 || std::ranges::any_of(sets, beyond)) {
    throw InputError("it is damaged: a cut does not fit");
  }
  const bool leaving = sets[0].empty();
  return std::make_shared<ArcCut>(requirement, leaving ? Way::leaving : Way::entering, sets[leaving ? 1 : 0]);
}

// The set that is entered, and the set that is left.
void ArcCut::save(RowWriter& out) const {
  Parts sets(2);
  sets[way_ == Way::leaving ? 1 : 0] = sites_labelled(tail_label);
  out.lists("sets", sets);
}

void ArcCut::certify(RowWriter& out) const {
  out.type(way_ == Way::entering ? "entering" : "leaving");
  out.sites("set", sites_labelled(tail_label));
}

bool ArcCut::same_description(const ValidInequality& other) const {
  return way_ == dynamic_cast<const ArcCut&>(other).way_ && ValidInequality::same_description(other);
}

Row make_arc_cut(const Requirement& requirement, std::vector<int> set) {
  const bool turned = take_smaller_side(requirement.needs->size(), set, {});
  return std::make_shared<ArcCut>(requirement, turned ? ArcCut::Way::leaving : ArcCut::Way::entering, std::move(set));
}

Row make_ring_cut(const Requirement& requirement, std::vector<int> set, std::vector<int> failed) {
  const int sites = requirement.needs->size();
  if (!requirement.oriented()) return make_cut(sites, requirement, std::move(set), failed);
  const Lanes lanes(requirement);
  take_smaller_side(sites, set, failed);
  for (auto* named : {&set, &failed}) {
    for (int& site : *named) site = lanes.ring_site(site);
  }
  return make_cut(lanes.count() * sites, requirement, std::move(set), failed);
}

}  // namespace kconnect
