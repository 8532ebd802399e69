#include "polytope/ground_set.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "graph/connectivity.hpp"
#include "kconnect/error.hpp"
#include "model/instance.hpp"

namespace kconnect::polyhedral {
namespace {

constexpr std::size_t most_links = 5'000'000;

bool by_ends(const Link& a, const Link& b) { return std::pair(a.source, a.target) < std::pair(b.source, b.target); }

}  // namespace

GroundSet::GroundSet(const Problem& source, Requirement needed) : problem(source), requirement(std::move(needed)) {
  const Instance instance(problem, requirement);
  const auto add = [&](int u, int v, bool built) {
    if (links.size() == most_links) throw InputError(fmt::format("the polytope is limited to {} links", most_links));
    if (u != v) links.push_back({std::min(u, v), std::max(u, v), 0, built});
  };
  const auto add_if_unlisted = [&](const Edge& edge) {
    if (std::cmp_greater_equal(edge.id, problem.links.size())) add(edge.u, edge.v, false);
  };
  for (const Link& link : problem.links) add(link.source, link.target, link.existing);
  std::for_each(instance.fixed().begin(), instance.fixed().end(), add_if_unlisted);
  instance.for_each_candidate(add_if_unlisted);
  std::stable_sort(links.begin(), links.end(), by_ends);
}

LinkRef GroundSet::ref(int link) const {
  const auto first = std::lower_bound(links.begin(), links.end(), links[link], by_ends) - links.begin();
  return {links[link].source, links[link].target, link - static_cast<int>(first)};
}

int GroundSet::find(const LinkRef& link) const {
  require_site(link.source);
  require_site(link.target);
  const Link ends{std::min(link.source, link.target), std::max(link.source, link.target)};
  const auto [first, last] = std::equal_range(links.begin(), links.end(), ends, by_ends);
  if (link.copy < 0 || link.copy >= last - first) {
    throw InputError(fmt::format("the problem has {} between {} and {}",
                                 first == last ? "no link" : fmt::format("only {} link(s)", last - first),
                                 problem.sites[link.source].name, problem.sites[link.target].name));
  }
  return static_cast<int>(first - links.begin()) + link.copy;
}

void GroundSet::require_site(int site) const {
  if (site < 0 || site >= sites()) throw InputError(fmt::format("site {}: there are only {} sites", site, sites()));
}

bool is_design(int sites, const std::vector<Link>& links, const Requirement& requirement) {
  return (!requirement.nodes_fail() || sites > requirement.k) && !find_weakness(sites, links, requirement);
}

}  // namespace kconnect::polyhedral
