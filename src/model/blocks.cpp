#include "model/blocks.hpp"

#include <algorithm>

namespace kconnect {
namespace {

class BlockSearch {
 public:
  BlockSearch(int sites, const std::vector<Edge>& links)
      : links_(links), next_end_(sites, -1), end_after_(2 * links.size()), number_(sites, 0), low_(sites, 0) {
    for (int end = 2 * static_cast<int>(links.size()); end-- > 0;) {
      const int site = end % 2 == 0 ? links[end / 2].u : links[end / 2].v;
      end_after_[end] = next_end_[site];
      next_end_[site] = end;
    }
  }

  void search_from(int start, std::vector<Block>& blocks) {
    if (number_[start] != 0) return;
    enter(start, -1);
    while (path_.size() > 1 || next_end_[start] >= 0) {
      const Visit top = path_.back();
      if (const int end = next_end_[top.site]; end >= 0) {
        next_end_[top.site] = end_after_[end];
        if (end / 2 != top.by_link) follow(top.site, end / 2);
        continue;
      }
      path_.pop_back();
      const int parent = path_.back().site;
      low_[parent] = std::min(low_[parent], low_[top.site]);
      if (low_[top.site] < number_[parent]) continue;
      blocks.push_back({parent, start, take(open_sites_, top.sites_before), take(open_links_, top.links_before)});
    }
    path_.clear();
  }

 private:
  struct Visit {
    int site;
    int by_link;
    std::size_t sites_before;
    std::size_t links_before;
  };

  void enter(int site, int by_link) {
    number_[site] = low_[site] = ++count_;
    path_.push_back({site, by_link, open_sites_.size(), open_links_.size()});
    if (by_link < 0) return;
    open_sites_.push_back(site);
    open_links_.push_back(by_link);
  }

  void follow(int site, int link) {
    const int to = links_[link].other(site);
    if (number_[to] == 0) return enter(to, link);
    if (number_[to] >= number_[site]) return;
    low_[site] = std::min(low_[site], number_[to]);
    open_links_.push_back(link);
  }

  static std::vector<int> take(std::vector<int>& stack, std::size_t from) {
    std::vector<int> taken(stack.begin() + static_cast<std::ptrdiff_t>(from), stack.end());
    stack.resize(from);
    return taken;
  }

  const std::vector<Edge>& links_;
  std::vector<int> next_end_;  // Link i has the ends 2i and 2i + 1, which are chained by site.
  std::vector<int> end_after_;
  std::vector<int> number_;
  std::vector<int> low_;  // The least number that one link reaches from the site's subtree.
  int count_ = 0;
  std::vector<Visit> path_;
  std::vector<int> open_sites_;
  std::vector<int> open_links_;
};

}  // namespace

std::vector<Block> blocks_of(int sites, const std::vector<Edge>& links, int first) {
  std::vector<Block> blocks;
  BlockSearch search(sites, links);
  if (first < sites) search.search_from(first, blocks);
  for (int start = 0; start < sites; ++start) search.search_from(start, blocks);
  return blocks;
}

}  // namespace kconnect
