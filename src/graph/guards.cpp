#include "graph/guards.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace kconnect::menger {

WorstGuard::WorstGuard(const ServedNetwork& design)
    : rooted_(design.with_root(2)),
      scales_(rooted_),
      network_(rooted_.size(), rooted_.links),
      place_(rooted_.size(), -1) {
  loads_.reserve(rooted_.size());
  for (int site = 0; site < rooted_.size(); ++site) loads_.push_back(scales_.load(site, 1));
}

void WorstGuard::search(int start, int without) {
  for (const Visit& visit : visits_) place_[visit.site] = -1;
  visits_.clear();
  const auto enter = [&](int site, int parent, int by_link) {
    place_[site] = static_cast<int>(visits_.size());
    visits_.push_back({site, parent, by_link, place_[site], 0, loads_[site]});
    return place_[site];
  };
  for (int at = enter(start, -1, -1);;) {
    Visit& visit = visits_[at];
    if (const auto steps = network_.steps(visit.site); visit.steps_taken < steps.size()) {
      const auto [to, link] = steps[visit.steps_taken++];
      if (link == without || link == visit.by_link) continue;
      if (place_[to] >= 0) {
        visit.low = std::min(visit.low, place_[to]);
      } else {
        at = enter(to, at, link);
      }
      continue;
    }
    at = visit.parent;
    if (at < 0) return;
    visits_[at].low = std::min(visits_[at].low, visit.low);
    visits_[at].subtree += visit.subtree;
    if (visit.low >= at) visits_[at].hanging += visit.subtree;
  }
}

std::optional<WeakPoint> WorstGuard::guard_of(int link) {
  search(rooted_.links[link].source, link);
  const Load& all = visits_[0].subtree;
  Load worst;
  int failed_site = -1;
  int failed_link = -1;
  const auto offer = [&](const Load& loss, int site, int by_link) {
    if (loss > worst) std::tie(worst, failed_site, failed_link) = std::tie(loss, site, by_link);
  };
  for (int at = place_[rooted_.links[link].target]; at > 0; at = visits_[at].parent) {
    const Visit& far = visits_[at];
    if (far.low < far.parent) continue;
    if (const Visit& near = visits_[far.parent]; far.parent > 0 && rooted_.can_fail[near.site] != 0) {
      offer(scales_.lost(far.subtree, all - near.hanging - loads_[near.site]), near.site, -1);
    }
    if (far.low > far.parent) offer(scales_.lost(far.subtree, all - far.subtree), -1, far.by_link);
  }
  if (worst.sites == 0) return std::nullopt;
  return scales_.weak_point(failed_site >= 0 ? Failure{{failed_site}, {}} : Failure{{}, {failed_link}}, worst);
}

// No cut of interest has more members than there are links, however great a need.
NearestGuard::NearestGuard(const ServedNetwork& design)
    : design_(design),
      greatest_need_(std::min(design.greatest_need(), static_cast<int>(design.links.size()))),
      has_one_need_(design.has_one_need()),
      rooted_(design.with_root(greatest_need_)),
      scales_(rooted_),
      network_(rooted_.size(), rooted_.links),
      paths_(rooted_.links, rooted_.can_fail) {}

std::optional<WeakPoint> NearestGuard::guard_of(int link) {
  int near = rooted_.links[link].source;
  int far = rooted_.links[link].target;
  if (network_.steps(far).size() < network_.steps(near).size()) std::swap(near, far);

  std::optional<Failure> cut = Failure{};
  std::vector<int> side = {near};
  if (std::ssize(network_.steps(near)) <= greatest_need_) {  // A flow might have to go all round a ring to learn this.
    for (const Network::Step& step : network_.steps(near)) cut->links.push_back(step.link);
  } else {
    paths_.set_target(far, MixedPaths::Target::even_if_it_can_fail);
    cut = paths_.cut(near, greatest_need_ + 1);
    paths_.set_target(far, MixedPaths::Target::no);
    if (!cut) return std::nullopt;
    side = paths_.side();
  }
  std::erase(cut->links, link);
  if (const Load lost = loss(*cut, side); lost.sites > 0) return scales_.weak_point(*cut, lost);
  // Where needs differ, a cut further off may part needier sites.
  return has_one_need_ ? std::nullopt : by_testing_all(link);
}

Load NearestGuard::loss(const Failure& failure, const std::vector<int>& side) {
  const int failures = failure.size();
  const auto [total, is_new] = total_.try_emplace(failures);
  for (int site = 0; is_new && site < rooted_.size(); ++site) total->second += scales_.load(site, failures);
  Load inside;
  Load down;
  for (const int site : side) inside += scales_.load(site, failures);
  for (const int site : failure.sites) down += scales_.load(site, failures);
  return scales_.lost(inside, total->second - inside - down);
}

std::optional<WeakPoint> NearestGuard::by_testing_all(int link) const {
  ServedNetwork rest = design_;
  rest.links.erase(rest.links.begin() + link);
  std::optional<Failure> failure = smallest_failure(rest);
  if (!failure) return std::nullopt;
  Load lost;
  for (const int site : witness_of(rest, *failure).cut_off) lost += scales_.load(site, failure->size());
  for (int& failed : failure->links) failed += failed >= link ? 1 : 0;
  return scales_.weak_point(*failure, lost);
}

}  // namespace kconnect::menger
