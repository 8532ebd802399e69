#include "io/read/network/parallel.hpp"

#include <algorithm>
#include <numeric>

#include "io/read/text/large_pages.hpp"

namespace kconnect::reading {

// A counting sort by the lower end, then a small sort at each site: several times as fast as hashing the pairs.
std::vector<Group> parallel_groups(const std::vector<std::pair<int, int>>& ends, std::size_t sites) {
  std::vector<int> start(sites + 1);
  for (const auto& [u, v] : ends) ++start[std::min(u, v)];
  std::partial_sum(start.begin(), start.end(), start.begin());
  std::vector<std::pair<int, int>> higher_end_and_link;
  reserve_in_large_pages(higher_end_and_link, ends.size());
  higher_end_and_link.resize(ends.size());
  for (int link = 0; link < std::ssize(ends); ++link) {
    const auto [low, high] = std::minmax(ends[link].first, ends[link].second);
    higher_end_and_link[--start[low]] = {high, link};
  }
  std::vector<Group> groups;
  for (std::size_t site = 0; site < sites; ++site) {
    const auto last = higher_end_and_link.begin() + start[site + 1];
    auto first = higher_end_and_link.begin() + start[site];
    std::sort(first, last);
    while (first != last) {
      const auto next = std::find_if(first, last, [&](const auto& entry) { return entry.first != first->first; });
      if (next - first > 1) {
        Group& group = groups.emplace_back();
        for (auto entry = first; entry != next; ++entry) group.push_back(entry->second);
      }
      first = next;
    }
  }
  std::sort(groups.begin(), groups.end());
  return groups;
}

}  // namespace kconnect::reading
