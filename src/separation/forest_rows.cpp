#include "separation/forest_rows.hpp"

#include <algorithm>
#include <utility>

namespace kconnect {

ForestRows::Made ForestRows::make(const std::vector<Range>& ranges, int count, const std::vector<int>& failed) {
  const auto with_rest = [&](int rest) {
    RangedParts parts{forest_.sites(), {}, count - 1, failed};
    for (const auto& [begin, end, part] : ranges) {
      if (part != rest && begin < end) parts.ranges.push_back({begin, end, part < rest ? part : part - 1});
    }
    return parts;
  };
  std::vector<int> sizes(count, 0);
  for (const Range& range : ranges) sizes[range.part] += range.end - range.begin;
  RangedParts parts = with_rest(static_cast<int>(std::ranges::max_element(sizes) - sizes.begin()));

  constexpr int few_sites = 64;
  const int sites = parts.sites();
  if (sites > few_sites && all_links_ != nullptr) {
    if (!crossing_) crossing_.emplace(*all_links_, forest_);
    // From the subtrees' side. What lies round them is in two ranges, and many links may run between those.
    if (const auto links = crossing_->find(with_rest(ranges.back().part), sites / 2))
      return {std::make_shared<Crossing>(requirement_, std::move(parts), *links), sites};
  }
  return {parts.spelled_out(requirement_), sites};
}

}  // namespace kconnect
