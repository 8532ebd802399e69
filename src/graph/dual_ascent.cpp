#include "graph/dual_ascent.hpp"

#include <algorithm>
#include <limits>
#include <queue>
#include <utility>

namespace kconnect {

DualAscent::DualAscent(const LinkGraph& graph) : graph_(graph), inside_(graph.size(), 0) {
  reduced_.reserve(2 * graph.edges().size());
  for (const Edge& link : graph.edges()) reduced_.insert(reduced_.end(), 2, link.cost);
}

void DualAscent::raise(const std::vector<int>& need, const std::vector<int>& roots, const std::vector<int>& served,
                       const Deadline& deadline, const OnCut& on_cut) {
  std::vector<int> in_trees;
  std::vector<int> on_rings;
  for (const int site : served) (need[site] == 1 ? in_trees : on_rings).push_back(site);
  std::vector<int> starts = roots;
  starts.insert(starts.end(), on_rings.begin(), on_rings.end());
  grow(starts, in_trees, Way::by_an_arc, deadline, on_cut);
  if (on_rings.empty()) return;
  for (int link = 0; link < graph_.edge_count(); ++link)
    reduced_.push_back(reduced_[2 * link] + reduced_[2 * link + 1]);
  grow(roots, on_rings, Way::by_two_links, deadline, on_cut);
}

void DualAscent::grow(const std::vector<int>& roots, const std::vector<int>& terminals, Way way,
                      const Deadline& deadline, const OnCut& on_cut) {
  ends_growth_.assign(graph_.size(), 0);
  for (const int root : roots) ends_growth_[root] = 1;
  using Entry = std::pair<std::int64_t, int>;  // A set's size, and its terminal's place in the list.
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> waiting;
  for (int place = 0; place < std::ssize(terminals); ++place) {
    ends_growth_[terminals[place]] = 1;
    waiting.emplace(std::ssize(graph_.at(terminals[place])), place);
  }
  while (!waiting.empty() && !deadline.passed()) {
    const int place = waiting.top().second;
    waiting.pop();
    const int terminal = terminals[place];
    const std::int64_t limit = waiting.empty() ? std::numeric_limits<std::int64_t>::max() : waiting.top().first * 5 / 4;
    ends_growth_[terminal] = 0;
    bool open = absorb(terminal, way);
    while (open && size_ <= limit) open = pay_for_an_arc(way, on_cut);
    if (open) {
      ends_growth_[terminal] = 1;
      waiting.emplace(size_, place);
    }
    for (const int site : set_) inside_[site] = 0;
    set_.clear();
    cut_.clear();
    size_ = 0;
  }
}

// Takes in the site and all that is joined to it at no cost. False if the terminal's work is done.
bool DualAscent::absorb(int site, Way way) {
  const auto take = [&](int next) {
    inside_[next] = 1;
    set_.push_back(next);
    return ends_growth_[next] == 0;
  };
  std::size_t scanned = set_.size();
  if (!take(site)) return false;
  for (; scanned < set_.size(); ++scanned) {
    const int inner = set_[scanned];
    size_ += std::ssize(graph_.at(inner)) - (scanned > 0 ? 1 : 0);
    for (const auto [outer, link] : graph_.at(inner)) {
      if (inside_[outer] != 0) continue;
      const int crossing = way == Way::by_an_arc ? arc(link, outer) : ring(link);
      if (reduced_[crossing] > 0) {
        cut_.push_back({crossing, outer});
      } else if (!take(outer)) {
        return false;
      }
    }
  }
  return true;
}

bool DualAscent::pay_for_an_arc(Way way, const OnCut& on_cut) {
  std::erase_if(cut_, [&](const Crossing& crossing) { return inside_[crossing.outer] != 0; });
  if (cut_.empty()) return false;
  const int cheapest = std::ranges::min(cut_, {}, [&](const Crossing& crossing) { return reduced_[crossing.arc]; }).arc;
  const double least = reduced_[cheapest];
  for (const Crossing& crossing : cut_) reduced_[crossing.arc] -= least;
  bound_ += least;
  if (on_cut) on_cut({set_, way == Way::by_two_links, least});
  for (std::size_t index = cut_.size(); index-- > 0;) {
    const Crossing crossing = cut_[index];
    if (reduced_[crossing.arc] <= 0 && inside_[crossing.outer] == 0 && !absorb(crossing.outer, way)) return false;
  }
  return true;
}

}  // namespace kconnect
