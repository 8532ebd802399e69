#include "inequalities/inequality.hpp"

#include <algorithm>

#include "model/hash.hpp"

namespace kconnect {

int ValidInequality::label_of(int site) const {
  const auto found = std::lower_bound(members_.begin(), members_.end(), site,
                                      [](const Member& member, int key) { return member.site < key; });
  return found != members_.end() && found->site == site ? found->label : 0;
}

int ValidInequality::coefficient_of(const Edge& link) const {
  int value = coefficient(label_of(link.u), label_of(link.v));
  for (const Exception& exception : exceptions_) value -= exception.link.id == link.id ? exception.less : 0;
  return value;
}

std::vector<int> ValidInequality::sites_labelled(int label) const {
  std::vector<int> sites;
  for (const Member& member : members_) {
    if (member.label == label) sites.push_back(member.site);
  }
  return sites;
}

std::uint64_t ValidInequality::add_members(const std::vector<int>& sites, int label) {
  std::uint64_t hash = 0;
  for (const int site : sites) {
    members_.push_back({site, label});
    hash += mix(site);
  }
  return hash;
}

void ValidInequality::sort_members() {
  std::sort(members_.begin(), members_.end(), [](const Member& a, const Member& b) { return a.site < b.site; });
}

}  // namespace kconnect
