#include "inequalities/partition.hpp"

#include <algorithm>
#include <utility>

namespace kconnect {

Partition::Partition(Part family, const Requirement& requirement, const Parts& parts, const std::vector<int>& failed,
                     const std::vector<Edge>& f_links)
    : ValidInequality(family), part_count_(static_cast<int>(parts.size())) {
  std::size_t labelled = failed.size();
  for (const auto& part : parts) labelled += part.size();
  members_.reserve(labelled);
  add_members(failed, failed_label);
  for (int part = 0; part < part_count_; ++part) add_members(parts[part], first_part_label + part);
  if (part_count_ > 1) {
    // The order of the parts means nothing, so they are numbered by their first sites.
    sort_members();
    std::vector<int> label_of_part(part_count_, 0);
    int next = first_part_label;
    for (Member& member : members_) {
      if (member.label == failed_label) continue;
      int& label = label_of_part[member.label - first_part_label];
      if (label == 0) label = next++;
      member.label = label;
    }
  }
  for (const Edge& link : f_links) exceptions_.push_back({link, 1});
  complete_description();
  const int r = part_count_ == 1 ? requirement.across(parts[0], failed) : requirement.across(std::ssize(failed));
  if (family == Part::f) {
    rhs_ = (part_count_ * r - static_cast<int>(f_links.size()) + 1) / 2;
  } else {
    rhs_ = partition_rhs(part_count_, r);
  }
}

Row Partition::load(Part family, const Requirement& requirement, RowReader& in) {
  // A braced list is evaluated from left to right.
  return std::make_shared<Partition>(Partition{family, requirement, in.parts(), in.sites(), in.links()});
}

void Partition::save(RowWriter& out) const {
  out.lists("parts", parts_of(*this, part_count_));
  out.sites("failed", sites_labelled(failed_label));
  out.links("links", f_links());
}

void Partition::certify(RowWriter& out) const {
  if (family() == Part::cut || family() == Part::node) {
    out.type("cut");
    out.sites("set", sites_labelled(first_part_label));
  } else {
    out.type(family() == Part::f ? "f-partition" : "partition");
    out.lists("parts", parts_of(*this, part_count_));
  }
  out.sites("failed", sites_labelled(failed_label));
  if (family() == Part::f) out.links("links", f_links());
}

std::vector<Edge> Partition::f_links() const {
  std::vector<Edge> links;
  links.reserve(exceptions_.size());
  for (const Exception& exception : exceptions_) links.push_back(exception.link);
  return links;
}

bool take_smaller_side(int sites, std::vector<int>& set, const std::vector<int>& failed) {
  if (2 * set.size() + failed.size() <= static_cast<std::size_t>(sites)) return false;
  std::vector<char> taken(sites, 0);
  for (const int site : set) taken[site] = 1;
  for (const int site : failed) taken[site] = 1;
  set.clear();
  for (int site = 0; site < sites; ++site) {
    if (taken[site] == 0) set.push_back(site);
  }
  return true;
}

Row make_cut(int sites, const Requirement& requirement, std::vector<int> set, const std::vector<int>& failed) {
  take_smaller_side(sites, set, failed);
  Parts parts;
  parts.push_back(std::move(set));
  return std::make_shared<Partition>(failed.empty() ? Part::cut : Part::node, requirement, parts, failed);
}

Parts parts_of(const ValidInequality& row, int count) {
  Parts parts(count);
  for (const auto& member : row.members()) {
    const int part = member.label - first_part_label;
    if (part >= 0 && part < count) parts[part].push_back(member.site);
  }
  return parts;
}

}  // namespace kconnect
