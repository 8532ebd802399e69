#include "graph/reductions.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "graph/local_flow.hpp"

namespace kconnect {
namespace {

class Reducer {
 public:
  explicit Reducer(const Support& support)
      : support_(support),
        k_(support.requirement.across()),
        fractional_links_(std::count_if(support.x.begin(), support.x.end(), is_fractional)),
        place_(support.size(), -1) {}

  /// The largest sets that the links at 1 make k-edge-connected: peel off low degrees, split along weak cuts, repeat.
  std::vector<std::vector<int>> theta2_sets() {
    constexpr std::size_t largest_tested = 1000;  // The test can take quadratic time.
    std::vector<std::vector<int>> found;
    std::vector<int> all(support_.size());
    std::iota(all.begin(), all.end(), 0);
    for (std::vector<std::vector<int>> pending = cores(all); !pending.empty();) {
      std::vector<int> set = std::move(pending.back());
      pending.pop_back();
      if (set.size() > largest_tested) continue;
      std::vector<int> side = weak_side(set, k_);
      if (side.empty()) {
        if (profile(set).fractional_inside == 0) found.push_back(std::move(set));
        continue;
      }
      enter(side);
      std::erase_if(set, [&](int site) { return place_[site] >= 0; });
      leave(side);
      for (const auto* half : {&set, &side}) {
        for (std::vector<int>& core : cores(*half)) pending.push_back(std::move(core));
      }
    }
    return found;
  }

  bool theta3_applies(const std::vector<int>& set) {
    const Profile links = profile(set);
    return links.leaving == k_ && links.fractional_inside + links.fractional_leaving < fractional_links_;
  }

  bool theta4_applies(const std::vector<int>& set) {
    const Profile links = profile(set);
    return links.leaving == k_ + 1 && links.fractional_inside == 0 && weak_side(set, (k_ + 1) / 2).empty();
  }

 private:
  struct Profile {
    int leaving = 0;
    int fractional_leaving = 0;
    int fractional_inside = 0;
  };

  void enter(const std::vector<int>& set) {
    for (int index = 0; index < static_cast<int>(set.size()); ++index) place_[set[index]] = index;
  }
  void leave(const std::vector<int>& set) {
    for (const int site : set) place_[site] = -1;
  }
  [[nodiscard]] bool whole_and_inside(const LinkGraph::Arc& arc) const {
    return place_[arc.to] >= 0 && !is_fractional(support_.x[arc.edge]);
  }

  Profile profile(const std::vector<int>& set) {
    Profile links;
    enter(set);
    for (const int site : set) {
      for (const auto& arc : support_.graph.at(site)) {
        const int fractional = is_fractional(support_.x[arc.edge]) ? 1 : 0;
        if (place_[arc.to] < 0) {
          ++links.leaving;
          links.fractional_leaving += fractional;
        } else if (arc.to < site) {
          links.fractional_inside += fractional;
        }
      }
    }
    leave(set);
    return links;
  }

  /// The components that are left once sites with fewer than k links at 1 inside the set are removed, again and again.
  std::vector<std::vector<int>> cores(const std::vector<int>& set) {
    enter(set);
    std::vector<std::ptrdiff_t> degree;
    std::vector<int> weak;
    for (const int site : set) {
      const auto arcs = support_.graph.at(site);
      degree.push_back(std::count_if(arcs.begin(), arcs.end(), [&](const auto& arc) { return whole_and_inside(arc); }));
      if (degree.back() < k_) weak.push_back(site);
    }
    for (std::size_t next = 0; next < weak.size(); ++next) {
      for (const auto& arc : support_.graph.at(weak[next])) {
        if (whole_and_inside(arc) && degree[place_[arc.to]]-- == k_) weak.push_back(arc.to);
      }
    }
    leave(weak);
    std::vector<std::vector<int>> components;
    for (const int site : set) {
      if (std::exchange(place_[site], -1) < 0) continue;
      std::vector<int>& component = components.emplace_back(1, site);
      for (std::size_t next = 0; next < component.size(); ++next) {
        for (const auto& arc : support_.graph.at(component[next])) {
          if (whole_and_inside(arc)) place_[component.emplace_back(arc.to)] = -1;
        }
      }
    }
    return components;
  }

  /// A part of the set that fewer than `need` links at 1 join to its rest; empty if there is none.
  std::vector<int> weak_side(const std::vector<int>& set, int need) {
    const auto size = static_cast<int>(set.size());
    LocalFlow flow(size);
    enter(set);
    for (const int site : set) {
      for (const auto& arc : support_.graph.at(site)) {
        if (arc.to < site && whole_and_inside(arc)) flow.add_arc(place_[site], place_[arc.to], 1, 1);
      }
    }
    leave(set);
    std::vector<int> side;
    for (int node = 1; node < size && side.empty(); ++node) {
      flow.set_sink(node - 1, true);
      if (flow.push(node, need) >= need) continue;
      for (const int reached : flow.source_side()) side.push_back(set[reached]);
    }
    return side;
  }

  const Support& support_;
  int k_;
  std::ptrdiff_t fractional_links_;
  std::vector<int> place_;  // In the set at hand, or -1.
};

}  // namespace

Blocks::Blocks(int sites) : of(sites), members(sites) {
  std::iota(of.begin(), of.end(), 0);
  for (int site = 0; site < sites; ++site) members[site] = {site};
}

void Blocks::contract(const std::vector<int>& sites) {
  for (const int site : sites) {
    of[site] = sites.front();
    members[site].clear();
  }
  members[sites.front()] = sites;
}

Blocks reduce(const Support& support, std::vector<std::vector<int>> suggested, Tally& tally) {
  Blocks blocks(support.size());
  Reducer reducer(support);
  const auto apply = [&](Part rule, const std::vector<std::vector<int>>& sets, auto applies) {
    for (const std::vector<int>& set : sets) {
      const auto size = static_cast<int>(set.size());
      if (size < 2 || size > support.size() - 2) continue;
      if (!std::all_of(set.begin(), set.end(), [&](int site) { return blocks.alone(site); }) || !applies(set)) continue;
      blocks.contract(set);
      ++tally[rule].found;
    }
  };
  std::stable_sort(suggested.begin(), suggested.end(),
                   [](const auto& a, const auto& b) { return a.size() > b.size(); });
  {
    const Timed timed(tally[Part::theta2]);
    apply(Part::theta2, reducer.theta2_sets(), [](const auto&) { return true; });
  }
  {
    const Timed timed(tally[Part::theta3]);
    apply(Part::theta3, suggested, [&](const auto& set) { return reducer.theta3_applies(set); });
  }
  const Timed timed(tally[Part::theta4]);
  apply(Part::theta4, suggested, [&](const auto& set) { return reducer.theta4_applies(set); });
  return blocks;
}

}  // namespace kconnect
