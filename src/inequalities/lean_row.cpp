#include "inequalities/lean_row.hpp"

#include <memory>
#include <utility>

#include "kconnect/error.hpp"
#include "model/orientation.hpp"

namespace kconnect {

LeanRow::LeanRow(const Requirement& requirement, std::vector<int> site, std::vector<Edge> link)
    : ValidInequality(Part::lean), site_(std::move(site)), link_(std::move(link)) {
  const Lanes lanes(requirement);
  const Edge under = link_.empty() ? Edge{} : lanes.link_under(link_[0]);
  if (site_.empty()) {
    rhs_ = -1;
    for (const Edge& lane : lanes.all(under)) exceptions_.push_back({lane, 1});
  } else if (link_.empty()) {
    members_ = {{site_[0], 1}, {lanes.head(site_[0]), subtracted_label}};
  } else if (!requirement.oriented() || site_[0] >= lanes.ring_site(0)) {
    members_ = {{site_[0], 1}};
    exceptions_ = {{requirement.oriented() ? lanes.ring(under) : link_[0], 2}};
  } else {
    members_ = {{site_[0], lanes.arc_weight()}};
    if (lanes.has_rings()) members_.push_back({lanes.ring_site(site_[0] % requirement.needs->size()), 1});
    for (const Edge& lane : lanes.all(under)) exceptions_.push_back({lane, lanes.arc_weight()});
  }
  complete_description();
}

Row LeanRow::load(const Requirement& requirement, RowReader& in) {
  std::vector<int> site = in.sites();
  std::vector<Edge> link = in.links();
  const bool balance = requirement.oriented() && site.size() == 1 && site[0] < requirement.needs->size();
  if (!requirement.needs || site.size() > 1 || link.size() > 1 || (link.empty() && !balance) ||
      (site.empty() && !requirement.oriented())) {
    throw InputError("it is damaged: a row does not fit its site");
  }
  return std::make_shared<LeanRow>(requirement, std::move(site), std::move(link));
}

void LeanRow::save(RowWriter& out) const {
  out.sites("sites", site_);
  out.links("links", link_);
}

void LeanRow::certify(RowWriter& out) const {
  out.type(site_.empty() ? "one-way" : link_.empty() ? "balance" : "through");
  save(out);
}

}  // namespace kconnect
