#include "heuristics/paths.hpp"

#include <algorithm>
#include <cstddef>
#include <queue>
#include <tuple>
#include <utility>

namespace kconnect {

Paths::Paths(const Network& network)
    : network_(network),
      nodes_fail_(network.instance().requirement().nodes_fail()),
      sites_(network.size()),
      failed_(network.size(), 0) {
  for (int site = 0; site < network.size(); ++site) sites_[site].mate = {site, site};
  for (auto& parent : parent_) parent.resize(network.size());
}

void Paths::reset() {
  for (const int used : used_) {
    if (nodes_fail_) {
      sites_[used].mate = {used, used};
    } else {
      tail_[used] = -1;
    }
  }
  used_.clear();
  if (!nodes_fail_ && std::ssize(tail_) < network_.links()) tail_.resize(network_.links(), -1);
}

void Paths::start_search(int s, int t) {
  if (++stamp_ == 0) {
    for (SiteState& site : sites_) site.seen = {};
    std::fill(failed_.begin(), failed_.end(), 0);
    stamp_ = 1;
  }
  for (const int end : {0, 1}) {
    const int root = end == 0 ? s : t;
    queue_[end].assign(1, root);
    sites_[root].seen[end] = stamp_;
  }
}

void Paths::reach(int end, int site, const Step& step) {
  if (sites_[site].seen[end] == stamp_) return;
  sites_[site].seen[end] = stamp_;
  parent_[end][site] = step;
  queue_[end].push_back(site);
}

bool Paths::is_goal(int end, int site) const {
  if (room_ == nullptr) return sites_[site].seen[1 - end] == stamp_;
  return (*room_)[site] > 0 && site != queue_[0].front() && sites_[site].mate[0] == site;
}

// Follows every residual arc out of `site`. If one has arrived, augments along the path to it.
template <class Arrived>
bool Paths::expand(int end, int site, Arrived arrived) {
  const auto follow = [&](const Network::Arc& arc, int next) {
    if (arrived(arc.to)) {
      route(end, {site, arc});
      route_back(end, site);
      return true;
    }
    reach(end, next, {site, arc});
    return false;
  };
  ++work_;
  if (!nodes_fail_) {
    for (const Network::Arc& arc : network_.arcs(site)) {
      if (tail_[arc.link] != (end == 0 ? site : arc.to) && follow(arc, arc.to)) return true;
    }
    return false;
  }
  for (const Network::Arc& arc : network_.arcs(site)) {
    if (follow(arc, sites_[arc.to].mate[end])) return true;
  }
  const int mate = sites_[site].mate[end];
  return mate != site && follow({site, -1}, mate);
}

void Paths::route(int end, const Step& step) {
  const int tail = end == 0 ? step.from : step.arc.to;
  const int head = end == 0 ? step.arc.to : step.from;
  if (nodes_fail_) {
    // s and t lie on many paths, and stay their own mates.
    if (tail != queue_[0].front()) sites_[tail].mate[1] = head;
    if (head != queue_[1].front()) sites_[head].mate[0] = tail;
    used_.push_back(tail);
    used_.push_back(head);
  } else {
    tail_[step.arc.link] = tail_[step.arc.link] == head ? -1 : tail;
    used_.push_back(step.arc.link);
  }
}

void Paths::route_back(int end, int site) {
  for (; site != queue_[end].front(); site = parent_[end][site].from) route(end, parent_[end][site]);
}

void Paths::mark_cut(int end) {
  const int spared = queue_[1 - end].front();
  cut_end_ = end;
  for (const int site : failed_sites_) failed_[site] = 0;
  failed_sites_.clear();
  if (!nodes_fail_) return;
  // Only a site on a path can stop a search.
  for (const int site : used_) {
    if (site == spared || !beyond(site) || !inside(sites_[site].mate[end])) continue;
    failed_[site] = stamp_;
    failed_sites_.push_back(site);
  }
}

Paths::Verdict Paths::search_between(int s, int t, bool adjacent, std::int64_t work_limit) {
  start_search(s, t);
  std::array<std::size_t, 2> done{};
  std::array<std::size_t, 2> scanned{};
  while (work_ < work_limit) {
    for (const int end : {0, 1}) {
      if (done[end] < queue_[end].size()) continue;
      mark_cut(end);
      return Verdict::cut;
    }
    // Counting the arcs about to be scanned keeps the search away from hubs for as long as it can be.
    const auto after = [&](int end) { return scanned[end] + network_.arcs(queue_[end][done[end]]).size(); };
    const int end = after(0) <= after(1) ? 0 : 1;
    scanned[end] = after(end);
    const int site = queue_[end][done[end]++];
    const int barred = adjacent && done[end] == 1 ? queue_[1 - end].front() : -1;
    int meeting = -1;
    const auto arrived = [&](int other) {
      meeting = other;
      return sites_[other].seen[1 - end] == stamp_ && other != barred;
    };
    // A direct link is counted already: for this one step it looks as if a path used it.
    if (barred >= 0) sites_[barred].mate[end] = site;
    const bool met = expand(end, site, arrived);
    if (barred >= 0) sites_[barred].mate[end] = barred;
    if (met) {
      route_back(1 - end, meeting);
      return Verdict::enough;
    }
  }
  return Verdict::gave_up;
}

Paths::Verdict Paths::between(int s, int t, int effort) {
  reset();
  room_ = nullptr;
  if (network_.surplus(s) > network_.surplus(t)) std::swap(s, t);
  const auto& arcs = network_.arcs(s);
  const bool adjacent =
      nodes_fail_ && std::any_of(arcs.begin(), arcs.end(), [&](const Network::Arc& arc) { return arc.to == t; });
  const std::int64_t work_limit = work_ + effort;
  for (int paths = adjacent ? 1 : 0; paths < network_.k(); ++paths) {
    const Verdict verdict = search_between(s, t, adjacent, work_limit);
    if (verdict != Verdict::enough) return verdict;
  }
  return Verdict::enough;
}

bool Paths::search_fan(int s, std::vector<int>& room) {
  start_search(s, s);
  const auto arrived = [&](int site) {
    if (!is_goal(0, site)) return false;
    --room[site];
    ends_.push_back(site);
    return true;
  };
  for (std::size_t done = 0; done < queue_[0].size(); ++done) {
    if (expand(0, queue_[0][done], arrived)) return true;
  }
  mark_cut(0);
  return false;
}

int Paths::fan(int s, std::vector<int>& room) {
  reset();
  room_ = &room;
  ends_.clear();
  while (std::ssize(ends_) < network_.k() && search_fan(s, room)) {
  }
  for (const int site : ends_) ++room[site];
  return static_cast<int>(ends_.size());
}

std::vector<int> Paths::spare_links_to(int site, std::vector<int> links) const {
  for (; site != side().front(); site = parent_[cut_end_][site].from) {
    const int link = parent_[cut_end_][site].arc.link;
    if (link >= 0 && !network_.is_bought(link)) links.push_back(link);
  }
  return links;
}

std::vector<int> Paths::lightest_way_across(const std::function<double(int)>& weight) {
  const int end = cut_end_;
  const auto arrived = [&](int site) { return is_goal(end, site); };
  using Offer = std::tuple<double, int, int>;  // The weight of the way so far, a spare link, and its near end.
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
  std::size_t expanded = side().size();
  std::size_t offered = 0;
  for (double so_far = 0;;) {
    for (; expanded < side().size(); ++expanded) {
      if (expand(end, side()[expanded], arrived)) return spare_links_to(side()[expanded], {});
    }
    for (; offered < side().size(); ++offered) {
      for (const Network::Option& option : network_.options(side()[offered])) {
        if (network_.is_bought(option.link) || (inside(exit_after(end, option.to)) && !arrived(option.to))) continue;
        offers.emplace(so_far + weight(option.link), option.link, side()[offered]);
      }
    }
    if (offers.empty()) break;
    const auto [total, link, from] = offers.top();
    offers.pop();
    so_far = total;
    const int to = network_.edge(link).other(from);
    if (arrived(to)) return spare_links_to(from, {link});
    reach(end, exit_after(end, to), {from, {to, link}});
  }
  mark_cut(end);
  return {};
}

}  // namespace kconnect
