#include "inequalities/arc_cut.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "inequalities/partition.hpp"
#include "kconnect/error.hpp"

namespace kconnect {

ArcCut::ArcCut(int sites, Way way, const std::vector<int>& set, const std::vector<int>& failed)
    : ValidInequality(Part::arc), sites_(sites), way_(way) {
  rhs_ = 1;
  members_.reserve(2 * (set.size() + failed.size()));
  add_members(set, tail_label);
  add_members(failed, failed_label);
  sort_members();
  for (std::size_t index = 0, tails = members_.size(); index < tails; ++index) {
    const Member tail = members_[index];
    members_.push_back({sites + tail.site, tail.label == tail_label ? head_label : failed_label});
  }
  complete_description();
  hash_ += static_cast<std::uint64_t>(way);
}

Row ArcCut::load(const Requirement& requirement, RowReader& in) {
  const Parts sets = in.parts();
  const int sites = requirement.oriented() ? requirement.needs->size() : 0;
  const auto beyond = [&](const auto& set) { return std::ranges::any_of(set, [&](int v) { return v >= sites; }); };
  if (sets.size() != 3 || std::ranges::any_of(sets, beyond)) throw InputError("it is damaged: a cut does not fit");
  const Way way = sets[0].empty() ? Way::leaving : sets[1].empty() ? Way::entering : Way::crossing;
  return std::make_shared<ArcCut>(sites, way, sets[way == Way::leaving ? 1 : 0], sets[2]);
}

// The set that is entered, the set that is left, and the failed sites.
void ArcCut::save(RowWriter& out) const {
  Parts sets = {sites_labelled(tail_label), sites_labelled(tail_label), sites_labelled(failed_label)};
  if (way_ != Way::crossing) sets[way_ == Way::leaving ? 0 : 1].clear();
  sets[2].resize(sets[2].size() / 2);
  out.lists("sets", sets);
}

void ArcCut::certify(RowWriter& out) const {
  out.type(way_ == Way::entering ? "entering" : way_ == Way::leaving ? "leaving" : "crossing");
  out.sites("set", sites_labelled(tail_label));
  std::vector<int> failed = sites_labelled(failed_label);
  std::erase_if(failed, [&](int site) { return site >= sites_; });
  if (!failed.empty()) out.sites("failed", failed);
}

bool ArcCut::same_description(const ValidInequality& other) const {
  return way_ == dynamic_cast<const ArcCut&>(other).way_ && ValidInequality::same_description(other);
}

Row make_arc_cut(int sites, ArcCut::Way way, std::vector<int> set, const std::vector<int>& failed) {
  using Way = ArcCut::Way;
  if (take_smaller_side(sites, set, failed) && way != Way::crossing) {
    way = way == Way::entering ? Way::leaving : Way::entering;
  }
  return std::make_shared<ArcCut>(sites, way, set, failed);
}

}  // namespace kconnect
