#include "model/orientation.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "model/needs.hpp"

namespace kconnect {

bool can_be_oriented(const Instance& instance) {
  constexpr int most_paired_sites = 1500;
  const Needs* needs = instance.requirement().needs.get();
  return needs != nullptr && needs->greatest() <= 2 && !(instance.has_pairs() && instance.size() > most_paired_sites);
}

bool worth_orienting(const Instance& instance) {
  if (!can_be_oriented(instance)) return false;
  const Needs* needs = instance.requirement().needs.get();
  std::vector<int> sizes(needs->served.size(), 0);
  for (const int group : needs->group) ++sizes[group];
  for (int site = 0; site < needs->size(); ++site) {
    if (needs->need[site] == 1 && sizes[needs->group[site]] > 2) return true;
  }
  return false;
}

std::vector<Edge> Lanes::all(const Edge& link) const {
  std::vector<Edge> lanes = {arc(link, link.u), arc(link, link.v)};
  if (rings_) lanes.push_back(ring(link));
  return lanes;
}

Orientation::Orientation(const Instance& instance)
    : requirement_(instance.requirement()),
      lanes_(requirement_),
      links_(instance.fixed()),
      fixed_count_(std::ssize(links_)) {
  Needs needs = *requirement_.needs;
  needs.oriented = true;
  requirement_.needs = std::make_shared<const Needs>(std::move(needs));

  instance.for_each_candidate([&](const Edge& link) { links_.push_back(link); });
  problem_.sites.resize(lanes_.count() * instance.size());
  problem_.links.reserve(lanes_.count() * links_.size());
  for (const Edge& link : links_) {
    for (const Edge& lane : lanes_.all(link)) problem_.links.push_back({lane.u, lane.v, lane.cost});
  }
}

std::vector<Edge> Orientation::arcs_along(Design design) const {
  std::ranges::sort(design, {}, &Edge::id);
  std::vector<Edge> arcs;
  for (EdgeId index = 0; index < std::ssize(links_); ++index) {
    if (index >= fixed_count_ && !std::ranges::binary_search(design, links_[index].id, {}, &Edge::id)) continue;
    const Link& arc = problem_.links[lanes_.count() * index];
    arcs.push_back({arc.source, arc.target, arc.cost, lanes_.count() * index});
  }
  return arcs;
}

Design Orientation::lift(const Design& lanes) const {
  Design design;
  for (const Edge& lane : lanes) {
    if (const EdgeId index = lane.id / lanes_.count(); index >= fixed_count_) design.push_back(links_[index]);
  }
  return design;
}

}  // namespace kconnect
