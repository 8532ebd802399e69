#include "search/regions.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <unordered_set>
#include <utility>

#include "heuristics/local_search.hpp"
#include "presolve/presolve.hpp"
#include "presolve/reductions.hpp"

namespace kconnect {
namespace {

/// The sites that have a candidate, breadth first from one at the rim.
std::vector<int> sites_from_the_rim(const Kernel& kernel, std::mt19937_64& random) {
  const std::vector<int> choices = kernel.degrees(kernel.candidates);
  std::vector<Edge> links = kernel.candidates;
  std::ranges::copy_if(kernel.fixed, std::back_inserter(links),
                       [&](const Edge& link) { return choices[link.u] > 0 && choices[link.v] > 0; });
  const LinkGraph graph(kernel.sites, std::move(links));
  std::vector<int> order;
  std::vector<char> reached(kernel.sites, 0);
  const auto explore = [&](int start) {
    std::size_t next = order.size();
    order.push_back(start);
    for (reached[start] = 1; next < order.size(); ++next) {
      for (const auto& arc : graph.at(order[next])) {
        if (std::exchange(reached[arc.to], 1) == 0) order.push_back(arc.to);
      }
    }
  };
  explore(kernel.candidates[random() % kernel.candidates.size()].u);
  const int rim = order.back();
  order.clear();
  reached.assign(kernel.sites, 0);
  explore(rim);
  for (int site = 0; site < kernel.sites; ++site) {
    if (choices[site] > 0 && reached[site] == 0) explore(site);
  }
  return order;
}

/// A candidate. In a kernel its id is its place in the list of these.
struct Choosable {
  Edge link;
  bool bought;
  double x = 0;
};

std::vector<Choosable> choosable_links(const Instance& instance, const Design& design, const Guide& guide) {
  std::vector<Choosable> links;
  std::unordered_set<EdgeId> listed;
  const auto list = [&](const std::vector<Edge>& more, bool bought) {
    for (const Edge& link : more) {
      if (!instance.candidate(link.id) || !listed.insert(link.id).second) continue;
      const int edge = guide.support ? guide.support->graph.find(link) : -1;
      links.push_back({link, bought, edge < 0 ? 0 : guide.support->x[edge]});
    }
  };
  list(design, true);
  if (guide.support) list(guide.support->graph.edges(), false);
  list(*guide.candidates, false);
  return links;
}

class Regions {
 public:
  Regions(std::vector<Choosable> links, RegionPass pass, const Families& families, std::mt19937_64& random,
          const Deadline& deadline)
      : links_(std::move(links)), pass_(pass), families_(families), random_(random), deadline_(deadline) {}

  Resolved improve(const Instance& instance) {
    Kernel whole(instance.size(), instance.requirement(), instance.fixed(), {});
    for (const Choosable& choosable : links_) {
      whole.candidates.push_back(
          {choosable.link.u, choosable.link.v, choosable.link.cost, std::ssize(whole.candidates)});
    }
    improve_among(whole, [&](const Edge& link) {
      const Choosable& choosable = links_[link.id];
      return pass_.way != RegionPass::Way::solve || choosable.x != (choosable.bought ? 1 : 0);
    });
    Resolved resolved{{}, work_};
    for (const Choosable& choosable : links_) {
      if (choosable.bought) resolved.design.push_back(choosable.link);
    }
    return resolved;
  }

 private:
  // The other candidates stay as they are.
  void improve_among(const Kernel& whole, const std::function<bool(const Edge&)>& free) {
    constexpr double work_per_link = 0.5;
    if (deadline_.passed()) return;
    work_ += work_per_link * static_cast<double>(whole.fixed.size() + whole.candidates.size());
    Kernel part(whole.sites, whole.requirement, whole.fixed, {});
    Design inside;
    for (const Edge& link : whole.candidates) {
      const bool is_free = free(link);
      if (is_free) part.candidates.push_back(link);
      if (!links_[link.id].bought) continue;
      is_free ? inside.push_back(link) : part.fixed.push_back({link.u, link.v, 0, link.id});
    }
    if (inside.empty()) return;
    shrink_shape(part);
    merge_parallel_links(part);  // An Instance would, and lose a link of the design.
    for (const Edge& link : inside) links_[link.id].bought = false;
    for (const Edge& link : part.carry(inside)) links_[link.id].bought = true;
    for (const EdgeId id : part.settled) links_[id].bought = true;
    std::ssize(part.candidates) > pass_.most_candidates ? improve_halves(part) : improve_region(part);
  }

  void improve_halves(const Kernel& kernel) {
    const std::vector<int> order = sites_from_the_rim(kernel, random_);
    std::vector<bool> far(kernel.sites, false);
    for (std::size_t rank = order.size() / 2; rank < order.size(); ++rank) far[order[rank]] = true;
    for (const bool side : {false, true}) {
      improve_among(kernel, [&](const Edge& link) { return far[link.u] == side && far[link.v] == side; });
    }
  }

  void improve_region(const Kernel& kernel) {
    const Problem problem = kernel.presolved([&](EdgeId id) { return links_[id].link; }).problem;
    const Instance region(problem, kernel.requirement);
    const auto choosable = [&](const Edge& link) -> Choosable& { return links_[kernel.candidates[link.id].id]; };
    Design design;
    std::vector<double> values;
    for (const Edge& link : region.listed()) {
      if (choosable(link).bought) design.push_back(link);
      values.push_back(choosable(link).x);
    }
    if (design.empty()) return;
    const Design found = pass_.way == RegionPass::Way::solve ? solve(region, design) : search(region, design, values);
    if (cost_of(found) > cost_of(design)) return;
    for (const Edge& link : design) choosable(link).bought = false;
    for (const Edge& link : found) choosable(link).bought = true;
  }

  Design search(const Instance& region, const Design& design, const std::vector<double>& values) {
    constexpr double work_per_candidate = 4;
    constexpr double work_per_kick = 150;
    constexpr int sites_per_kick = 5;
    const int kicks = pass_.way == RegionPass::Way::kick ? region.size() / sites_per_kick : 0;
    work_ += work_per_candidate * static_cast<double>(values.size()) + work_per_kick * kicks;
    LocalSearch local_search(region, region.listed(), random_());
    if (pass_.way != RegionPass::Way::round) return local_search.improve(design, kicks, deadline_);
    return local_search.improve(local_search.round(region.listed(), values, design, deadline_).value_or(design), 0,
                                deadline_);
  }

  Design solve(const Instance& region, const Design& design) {
    constexpr int most_nodes = 10;
    Resolved resolved = search_briefly(region, design, {}, most_nodes, families_, random_(), deadline_);
    work_ += resolved.work;
    return std::move(resolved.design);
  }

  std::vector<Choosable> links_;
  RegionPass pass_;
  const Families& families_;
  std::mt19937_64& random_;
  const Deadline& deadline_;
  double work_ = 0;
};

}  // namespace

Resolved improve_regions(const Instance& instance, const Design& start, const Guide& guide, RegionPass pass,
                         const Families& families, std::mt19937_64& random, const Deadline& deadline) {
  return Regions(choosable_links(instance, start, guide), pass, families, random, deadline).improve(instance);
}

}  // namespace kconnect
