#include "graph/splits.hpp"

#include <algorithm>
#include <utility>

#include "graph/disjoint_paths.hpp"

namespace kconnect::menger {
namespace {

struct SplitSearch {
  struct Frame {
    int site;
    int by_link;
    int low;  // The earliest place that one link reaches from the site's subtree.
    std::size_t steps_taken = 0;
    std::vector<Splits::Range> hanging = {};
  };

  void descend(int site, int by_link) {
    place[site] = static_cast<int>(found.order.size());
    found.order.push_back(site);
    frames.push_back({site, by_link, place[site]});
  }

  void ascend() {
    Frame done = std::move(frames.back());
    frames.pop_back();
    if (can_fail[done.site] != 0 && !done.hanging.empty()) {
      found.splits.push_back({{.sites = {done.site}}, {}, std::move(done.hanging)});
    }
    if (frames.empty()) return;
    Frame& parent = frames.back();
    const Splits::Range subtree{place[done.site], static_cast<int>(found.order.size())};
    parent.low = std::min(parent.low, done.low);
    if (done.low >= place[parent.site]) parent.hanging.push_back(subtree);
    if (done.low > place[parent.site]) found.splits.push_back({{.links = {done.by_link}}, {}, {subtree}});
  }

  void explore(int start) {
    if (place[start] >= 0) return;
    const std::size_t known = found.splits.size();
    for (descend(start, -1); !frames.empty();) {
      Frame& frame = frames.back();
      const auto steps = network.steps(frame.site);
      if (frame.steps_taken == steps.size()) {
        ascend();
      } else if (const auto [to, link] = steps[frame.steps_taken++]; place[to] < 0) {
        descend(to, link);
      } else if (link != frame.by_link) {
        frame.low = std::min(frame.low, place[to]);
      }
    }
    found.components.push_back({place[start], static_cast<int>(found.order.size())});
    for (std::size_t split = known; split < found.splits.size(); ++split) {
      found.splits[split].component = found.components.back();
    }
  }

  const std::vector<char>& can_fail;
  Network network;
  std::vector<int> place = std::vector<int>(can_fail.size(), -1);
  std::vector<Frame> frames = {};
  Splits found = {};
};

}  // namespace

Splits find_splits(const std::vector<Link>& links, const std::vector<char>& can_fail, int first) {
  const auto sites = static_cast<int>(can_fail.size());
  SplitSearch search{can_fail, Network(sites, links)};
  if (first < sites) search.explore(first);
  for (int start = 0; start < sites; ++start) search.explore(start);
  return std::move(search.found);
}

}  // namespace kconnect::menger
