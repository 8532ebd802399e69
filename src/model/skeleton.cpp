#include "model/skeleton.hpp"

#include <array>
#include <cmath>
#include <limits>
#include <set>
#include <unordered_set>
#include <utility>

#include "model/distance.hpp"

namespace kconnect {

std::vector<Edge> pair_skeleton(const Instance& instance, int k) {
  if (!instance.has_pairs()) return {};
  const Problem& problem = instance.problem();
  const Metric ruler = ruler_of(problem);
  const bool placed = needs_coordinates(ruler);
  const bool limited = placed && std::isfinite(problem.max_length);
  const double radius = limited ? reach(ruler, problem.max_length) : std::numeric_limits<double>::infinity();

  // Sites are kept in order along one axis, so that a greatest length spares most of the n² looks.
  std::vector<std::array<double, 3>> place(instance.size());
  std::set<std::pair<double, int>> paired;
  for (int site = 0; site < instance.size(); ++site) {
    const auto& position = problem.sites[site].position;
    if (placed && position) place[site] = embed(ruler, *position);
    if (!placed || position) paired.emplace(place[site][1], site);
  }

  std::vector<Edge> skeleton;
  std::unordered_set<EdgeId> taken;
  for (int forest = 0; forest < k; ++forest) {
    const std::size_t before = skeleton.size();
    auto unseen = paired;
    std::vector<int> queue;
    for (std::size_t next = 0; !unseen.empty(); ++next) {
      if (next == queue.size()) queue.push_back(unseen.extract(unseen.begin()).value().second);
      const auto& [x, y, z] = place[queue[next]];
      for (auto other = unseen.lower_bound({y - radius, 0}); other != unseen.end() && other->first <= y + radius;) {
        const int site = other->second;
        const bool near = std::abs(place[site][0] - x) <= radius && std::abs(place[site][2] - z) <= radius;
        const auto link = near ? instance.pair(queue[next], site) : std::nullopt;
        if (link && taken.insert(link->id).second) {
          skeleton.push_back(*link);
          queue.push_back(site);
          other = unseen.erase(other);
        } else {
          ++other;
        }
      }
    }
    if (skeleton.size() == before) break;
  }
  return skeleton;
}

std::vector<Edge> possible_links(const Instance& instance, int k) {
  std::vector<Edge> links = instance.fixed_and_listed();
  const std::vector<Edge> pairs = pair_skeleton(instance, k);
  links.insert(links.end(), pairs.begin(), pairs.end());
  return links;
}

}  // namespace kconnect
