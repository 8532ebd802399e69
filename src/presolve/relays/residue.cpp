#include "presolve/relays/residue.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace kconnect::relays {
namespace {

/// Keeps the `most` cheapest links between any two sites.
void thin_out_parallel_links(std::vector<Edge>& links, int most) {
  const auto order = [](const Edge& link) { return std::tuple(link.u, link.v, link.cost, link.id); };
  // Most links are still in order from the last time.
  const auto fresh = std::ranges::is_sorted_until(links, {}, order);
  std::ranges::sort(fresh, links.end(), {}, order);
  std::ranges::inplace_merge(links, fresh, {}, order);
  int kept = 0;
  for (const Edge& link : links) {
    const bool surplus = kept >= most && links[kept - most].u == link.u && links[kept - most].v == link.v;
    if (!surplus) links[kept++] = link;
  }
  links.resize(kept);
}

}  // namespace

Residue::Residue(std::vector<int> need, std::vector<char> can_fail, std::vector<Edge> links)
    : first_count_(std::ssize(links)) {
  for (EdgeId id = 0; id < first_count_; ++id) links[id].id = id;
  rebuild(std::move(need), std::move(can_fail), std::move(links));
}

void Residue::rebuild(std::vector<int> need, std::vector<char> can_fail, std::vector<Edge> links) {
  std::erase_if(links, [](const Edge& link) { return link.u == link.v; });
  std::vector<int> number(need.size(), 0);
  for (const Edge& link : links) number[link.u] = number[link.v] = 1;
  int sites = 0;
  for (std::size_t site = 0; site < need.size(); ++site) {
    if (number[site] == 0 && need[site] == 0) continue;
    need[sites] = need[site];
    can_fail[sites] = can_fail[site];
    number[site] = sites++;
  }
  need.resize(sites);
  can_fail.resize(sites);
  needs_ = Needs(std::move(need), std::move(can_fail), std::vector<int>(sites, 0));
  if (greatest_need() == 0) {
    needs_ = {};
    graph_ = {};
    return;
  }
  for (Edge& link : links) std::tie(link.u, link.v) = std::minmax(number[link.u], number[link.v]);
  thin_out_parallel_links(links, greatest_need());
  graph_ = LinkGraph(sites, std::move(links));
}

Edge Residue::in_series(const Edge& first, const Edge& second, int site) {
  joined_.push_back({first.id, second.id});
  return {first.other(site), second.other(site), first.cost + second.cost, first_count_ + std::ssize(joined_) - 1};
}

void Residue::apply(const Change& change) {
  std::vector<Edge> all = graph_.edges();
  const auto buy = [&](Edge& link) {
    settled_.push_back(std::exchange(link.id, nothing));
    settled_cost_ += std::exchange(link.cost, 0);
  };
  std::vector<int> need = needs_.need;
  for (const int site : change.served) need[site] = std::max(need[site], 1);
  std::vector<int> merged_into(graph_.size());
  std::iota(merged_into.begin(), merged_into.end(), 0);
  const auto survivor = [&](int site) {
    while (merged_into[site] != site) site = merged_into[site] = merged_into[merged_into[site]];
    return site;
  };
  for (const int link : change.bought) buy(all[link]);
  for (const auto& [link, end] : change.contracted) {
    buy(all[link]);
    const int kept = survivor(end);
    const int gone = survivor(all[link].other(end));
    merged_into[gone] = kept;
    const int both = std::max(need[kept], need[gone]);
    need[gone] = 0;
    need[kept] = both;
  }
  std::vector<Edge> links;
  std::vector<Edge> moved = change.added;
  for (int link = 0; link < std::ssize(all); ++link) {
    const bool stays = merged_into[all[link].u] == all[link].u && merged_into[all[link].v] == all[link].v;
    if (change.dropped[link] == 0) (stays ? links : moved).push_back(all[link]);
  }
  for (const Edge& link : moved) links.push_back({survivor(link.u), survivor(link.v), link.cost, link.id});
  rebuild(std::move(need), needs_.can_fail, std::move(links));
}

std::vector<int> Residue::settled() const {
  std::vector<int> first_links;
  for (const EdgeId id : settled_) expand(id, first_links);
  return first_links;
}

void Residue::expand(EdgeId id, std::vector<int>& first_links) const {
  for (std::vector<EdgeId> pending = {id}; !pending.empty();) {
    const EdgeId next = pending.back();
    pending.pop_back();
    if (next >= first_count_) {
      for (const EdgeId part : joined_[next - first_count_]) pending.push_back(part);
    } else if (next != nothing) {
      first_links.push_back(static_cast<int>(next));
    }
  }
}

std::vector<char> Residue::covered_by(const std::vector<int>& first_links) const {
  std::vector<char> by_id(first_count_, 0);
  const auto covered = [&](EdgeId id) { return id == nothing || by_id[id] != 0; };
  for (const int link : first_links) by_id[link] = 1;
  for (const auto& [first, second] : joined_) by_id.push_back(covered(first) && covered(second) ? 1 : 0);
  std::vector<char> by_link;
  for (const Edge& link : graph_.edges()) by_link.push_back(covered(link.id) ? 1 : 0);
  return by_link;
}

}  // namespace kconnect::relays
