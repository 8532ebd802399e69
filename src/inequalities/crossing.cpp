#include "inequalities/crossing.hpp"

#include <utility>

namespace kconnect {

int RangedParts::sites() const {
  int sum = 0;
  for (const Range& range : ranges) sum += range.end - range.begin;
  return sum;
}

Row RangedParts::spelled_out(const Requirement& requirement) const {
  Parts parts(count);
  for (const auto& [begin, end, part] : ranges) {
    parts[part].insert(parts[part].end(), order->begin() + begin, order->begin() + end);
  }
  return std::make_shared<Partition>(family(), requirement, parts, failed);
}

Crossing::Crossing(Requirement requirement, RangedParts parts, const std::vector<Edge>& links)
    : ValidInequality(parts.family()), requirement_(std::move(requirement)), parts_(std::move(parts)) {
  rhs_ = partition_rhs(parts_.count, requirement_.across(static_cast<int>(parts_.failed.size())));
  exceptions_.reserve(links.size());
  for (const Edge& link : links) exceptions_.push_back({link, -1});
  complete_description();
}

}  // namespace kconnect
