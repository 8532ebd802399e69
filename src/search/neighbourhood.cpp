#include "search/neighbourhood.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "search/search.hpp"

namespace kconnect {
namespace {

constexpr int most_sites = 100;

std::vector<char> grow_region(const LinkGraph& graph, int seed, int size) {
  std::vector<char> inside(graph.size(), 0);
  std::vector<int> region = {seed};
  inside[seed] = 1;
  for (std::size_t next = 0; next < region.size() && std::ssize(region) < size; ++next) {
    for (const auto& arc : graph.at(region[next])) {
      if (std::exchange(inside[arc.to], 1) == 0) region.push_back(arc.to);
    }
  }
  return inside;
}

}  // namespace

Resolved search_briefly(const Instance& part, Design start, WarmStart head_start, int most_nodes,
                        const Families& families, std::uint64_t seed, const Deadline& deadline) {
  const Neighbours neighbours(part);
  Search search(part, neighbours, {families, seed, 1, true, true}, std::move(start));
  search.start_at_root(false, std::make_shared<const WarmStart>(std::move(head_start)));
  search.run({.deadline = deadline, .enough = [&] { return search.context().frontier.nodes() >= most_nodes; }});
  return {*search.context().incumbent.design(), 2 * search.work()};
}

Resolved resolve_around(const Context& context, const Support& support, const std::vector<RowWithSlack>& rows,
                        std::mt19937_64& random, const Deadline& deadline) {
  constexpr int most_nodes = 20;
  const Instance& instance = context.instance;
  const auto best = context.incumbent.design();
  std::vector<int> disputed;
  for (const Edge& link : *best) {
    const int edge = support.graph.find(link);
    if (edge < 0 || support.x[edge] < 0.4) disputed.push_back(link.u);
  }
  if (disputed.empty()) return {*best, static_cast<double>(instance.size())};

  std::vector<Edge> links = *context.guide().candidates;
  links.insert(links.end(), support.graph.edges().begin(), support.graph.edges().end());
  const int size = std::min(most_sites, instance.size() / 2);
  const std::vector<char> inside = grow_region(support.graph, disputed[random() % disputed.size()], size);
  const auto in_region = [&](const Edge& link) { return inside[link.u] != 0 && inside[link.v] != 0; };

  Design kept;
  Design start;
  for (const Edge& link : *best) (in_region(link) ? start : kept).push_back(link);
  std::vector<Edge> candidates = start;
  std::unordered_set<EdgeId> listed;
  for (const Edge& link : start) listed.insert(link.id);
  for (const Edge& link : links) {
    if (in_region(link) && instance.candidate(link.id) && listed.insert(link.id).second) candidates.push_back(link);
  }

  const Instance part = instance.restricted(kept, std::move(candidates));
  WarmStart head_start;
  for (const auto& [row, slack] : rows) {
    const auto& members = row->members();
    const auto count =
        std::count_if(members.begin(), members.end(), [&](auto& member) { return inside[member.site] != 0; });
    if (slack < integrality && 2 * count > std::ssize(members)) head_start.rows.push_back(row);
  }
  Resolved resolved = search_briefly(part, std::move(start), std::move(head_start), most_nodes,
                                     context.settings.families, random(), deadline);
  resolved.design.insert(resolved.design.end(), kept.begin(), kept.end());
  return resolved;
}

}  // namespace kconnect
