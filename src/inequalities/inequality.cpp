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

bool ValidInequality::same_as(const ValidInequality& other) const {
  if (this == &other) return true;
  return hash_ == other.hash_ && family_ == other.family_ && rhs_ == other.rhs_ && same_description(other);
}

bool ValidInequality::same_description(const ValidInequality& other) const {
  const auto same = [](const Exception& a, const Exception& b) { return a.link.id == b.link.id && a.less == b.less; };
  return members_ == other.members_ && std::ranges::equal(exceptions_, other.exceptions_, same);
}

void ValidInequality::add_members(const std::vector<int>& sites, int label) {
  for (const int site : sites) members_.push_back({site, label});
}

void ValidInequality::complete_description() {
  sort_members();
  std::ranges::sort(exceptions_, {}, [](const Exception& exception) { return exception.link.id; });
  for (const Member& member : members_) hash_ += mix(std::uint64_t{1} * member.site << 32U | member.label);
  for (const Exception& exception : exceptions_) hash_ += mix(exception.less, exception.link.id);
}

void ValidInequality::sort_members() {
  if (!std::ranges::is_sorted(members_, {}, &Member::site)) std::ranges::sort(members_, {}, &Member::site);
}

}  // namespace kconnect
