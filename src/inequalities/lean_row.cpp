#include "inequalities/lean_row.hpp"

#include <memory>
#include <utility>

#include "kconnect/error.hpp"
#include "model/orientation.hpp"

namespace kconnect {

LeanRow::LeanRow(const Requirement& requirement, std::vector<int> site, std::vector<Edge> link)
    : ValidInequality(Part::lean), site_(std::move(site)), link_(std::move(link)) {
  const int sites = requirement.needs->size();
  rhs_ = site_.empty() ? -1 : 0;
  add_members(site_, added_label);
  if (link_.empty()) {
    add_members({sites + site_[0]}, subtracted_label);
  } else if (requirement.oriented()) {
    for (const Edge& arc : {link_[0], reverse_of(link_[0], sites)}) {
      exceptions_.push_back({arc, 1});
      if (site_.empty() || site_[0] != arc.u) add_members({arc.u}, watched_label);
    }
  } else {
    exceptions_.push_back({link_[0], 2});
  }
  complete_description();
}

Row LeanRow::load(const Requirement& requirement, RowReader& in) {
  std::vector<int> site = in.sites();
  std::vector<Edge> link = in.links();
  const bool balance = requirement.oriented() && site.size() == 1 && site[0] < requirement.needs->size();
  if (!requirement.needs || site.size() > 1 || link.size() > 1 || (link.empty() && !balance)) {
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
