#include "inequalities/partition.hpp"

#include <algorithm>
#include <utility>

#include "model/hash.hpp"

namespace kconnect {

Partition::Partition(Part family, const Requirement& requirement, const Parts& parts, const std::vector<int>& failed,
                     const std::vector<Edge>& f_links)
    : ValidInequality(family), part_count_(static_cast<int>(parts.size())) {
  std::size_t labelled = failed.size();
  for (const auto& part : parts) labelled += part.size();
  members_.reserve(labelled);
  key_ = mix(static_cast<std::uint64_t>(family), add_members(failed, failed_label));
  for (int part = 0; part < part_count_; ++part) key_ += mix(add_members(parts[part], first_part_label + part));
  sort_members();
  for (const Edge& link : f_links) {
    exceptions_.push_back({link, 1});
    key_ += mix(1, link.id);
  }
  const int r = requirement.across(static_cast<int>(failed.size()));
  if (family == Part::f) {
    rhs_ = (part_count_ * r - static_cast<int>(f_links.size()) + 1) / 2;
  } else {
    rhs_ = r == 1 ? part_count_ : ((part_count_ + 1) * r + 1) / 2;
  }
}

Row make_cut(int sites, const Requirement& requirement, std::vector<int> set, const std::vector<int>& failed) {
  if (2 * set.size() + failed.size() > static_cast<std::size_t>(sites)) {
    std::vector<char> taken(sites, 0);
    for (const int site : set) taken[site] = 1;
    for (const int site : failed) taken[site] = 1;
    set.clear();
    for (int site = 0; site < sites; ++site) {
      if (taken[site] == 0) set.push_back(site);
    }
  }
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
