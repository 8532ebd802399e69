#include "graph/explanation.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "graph/damage.hpp"
#include "graph/guards.hpp"

namespace kconnect {
namespace {

using menger::ServedNetwork;

/// For each link of the design, its index in the network; -1 if it is built, or has a twin that fails with it.
std::vector<int> bought_links(const std::vector<Link>& design, const ServedNetwork& network, Failures failures) {
  std::map<std::pair<int, int>, int> index;
  std::map<std::pair<int, int>, int> copies;
  for (int link = 0; link < std::ssize(network.links); ++link) {
    index[std::minmax(network.links[link].source, network.links[link].target)] = link;
  }
  for (const Link& link : design) ++copies[std::minmax(link.source, link.target)];
  std::vector<int> bought;
  bought.reserve(design.size());
  for (const Link& link : design) {
    const std::pair<int, int> ends = std::minmax(link.source, link.target);
    const bool counts = link.source != link.target && (failures == Failures::link || copies[ends] == 1);
    bought.push_back(counts && !link.existing ? index[ends] : -1);
  }
  return bought;
}

/// By link: the guards of those that are needed with no failure at all.
std::map<int, WeakPoint> guards_of_bridges(const menger::Damage& damage) {
  std::map<int, WeakPoint> guards;
  for (const auto& split : damage.found.splits) {
    if (split.failure.links.empty()) continue;
    const menger::Load loss = damage.loss(split, 0);
    if (loss.sites > 0) guards[split.failure.links[0]] = damage.scales.weak_point({}, loss);
  }
  return guards;
}

}  // namespace

std::vector<std::optional<WeakPoint>> find_guards(const Problem& problem, const std::vector<Link>& design, int k,
                                                  Failures failures) {
  const ServedNetwork network(problem, design, k, failures);
  const std::vector<int> bought = bought_links(design, network, failures);
  const std::map<int, WeakPoint> of_bridges = guards_of_bridges(menger::Damage(network));
  std::vector<std::optional<WeakPoint>> guards(design.size());
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < design.size(); ++i) {
    if (const auto found = of_bridges.find(bought[i]); found != of_bridges.end()) {
      guards[i] = found->second;
    } else if (bought[i] >= 0) {
      open.push_back(i);
    }
  }
  if (open.empty() || network.greatest_need() < 2) return guards;

  const auto fill = [&](auto&& search) {
    for (const std::size_t i : open) guards[i] = search.guard_of(bought[i]);
  };
  constexpr std::size_t most_steps = 200'000'000;  // Of the search for the worst, which reads all links for each one.
  const bool too_large = open.size() * design.size() > most_steps && network.has_one_need() && !problem.best_effort;
  if (network.greatest_need() > 2 || too_large) {
    fill(menger::NearestGuard(network));
  } else {
    fill(menger::WorstGuard(network));
  }
  return guards;
}

std::vector<WeakPoint> find_weak_points(const Problem& problem, std::vector<Link> links, int k, Failures failures) {
  return menger::Damage(ServedNetwork(problem, std::move(links), k, failures)).weak_points();
}

}  // namespace kconnect
