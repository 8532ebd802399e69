#include "presolve/presolve.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>

#include "graph/link_graph.hpp"
#include "presolve/built_classes.hpp"
#include "presolve/reductions.hpp"
#include "presolve/relays/presolve.hpp"

namespace kconnect {
namespace {

// A round or a presolve is worth its while if it leaves less than this share.
constexpr double worthwhile = 0.95;

double size_of(const Kernel& kernel) { return kernel.sites + static_cast<double>(kernel.candidates.size()); }

void reduce(Kernel& kernel, std::span<const Reduction> reductions, const Deadline& deadline) {
  for (bool again = true; again;) {
    const double before = size_of(kernel);
    for (const Reduction& reduction : reductions) {
      if (deadline.passed()) return;
      reduction.apply(kernel);
    }
    again = size_of(kernel) < worthwhile * before;
  }
}

// Of the unlisted pairs between two classes only the cheapest few can be of use. Nothing if that leaves too many, or
// if they would take long to find.
std::optional<std::vector<Edge>> useful_pairs(const Instance& instance, const Kernel& kernel,
                                              const Deadline& deadline) {
  constexpr int most_classes = 700;
  constexpr std::int64_t most_pairs = 20'000'000;
  if (kernel.fixed.empty()) return std::nullopt;
  const bool nodes_fail = kernel.requirement.nodes_fail();
  const SiteClasses classes = nodes_fail ? block_interiors(kernel) : edge_connected_classes(kernel);
  if (classes.count > std::min(most_classes, kernel.sites / 2)) return std::nullopt;
  std::vector<std::vector<int>> members(classes.count);
  for (int site = 0; site < kernel.sites; ++site) members[classes.of_site[site]].push_back(site);
  std::int64_t pairs = 0;
  for (const std::vector<int>& sites : members) pairs += std::ssize(sites) * (kernel.sites - std::ssize(sites));
  if (pairs / 2 > most_pairs) return std::nullopt;

  const auto wanted = static_cast<std::size_t>(nodes_fail ? 1 : kernel.requirement.k);
  std::vector<Edge> useful;
  std::vector<Edge> best;
  for (int second = 0; second < classes.count; ++second) {
    for (int first = 0; first < second; ++first) {
      best.clear();
      for (const int u : members[first]) {
        for (const int v : members[second]) {
          const auto pair = instance.pair(u, v);
          if (!pair || (best.size() == wanted && pair->cost >= best.back().cost)) continue;
          if (best.size() == wanted) best.pop_back();
          best.insert(std::ranges::upper_bound(best, pair->cost, {}, &Edge::cost), *pair);
        }
      }
      useful.insert(useful.end(), best.begin(), best.end());
    }
    if (deadline.passed()) return std::nullopt;
  }
  return useful;
}

// Numbers the sites breadth first, so that the two ends of a link lie close together in memory.
void number_by_nearness(Kernel& kernel) {
  std::vector<Edge> links = kernel.fixed;
  links.insert(links.end(), kernel.candidates.begin(), kernel.candidates.end());
  const LinkGraph graph(kernel.sites, std::move(links));
  std::vector<int> label(kernel.sites, Kernel::gone);
  std::vector<int> order;
  const auto number = [&](int site) {
    if (label[site] != Kernel::gone) return;
    label[site] = static_cast<int>(order.size());
    order.push_back(site);
  };
  for (int next = 0, root = 0; next < kernel.sites; ++next) {
    while (next == std::ssize(order)) number(root++);
    for (const auto& arc : graph.at(order[next])) number(arc.to);
  }
  kernel.relabel(label, kernel.sites);
  merge_parallel_links(kernel);  // It sorts them by their ends.
}

}  // namespace

void shrink_shape(Kernel& kernel) {
  reduce(kernel, std::span(plain_reductions).first(plain_reductions.size() - 1), {});
}

std::optional<Presolved> presolve(const Instance& instance, const Deadline& deadline) {
  const Requirement& requirement = instance.requirement();
  if (requirement.needs) return relays::presolve(instance, deadline);
  if (requirement.k < 2 || instance.size() <= requirement.most_failed_sites() + 1) return std::nullopt;
  Kernel kernel(instance.size(), requirement, instance.fixed(), instance.listed());
  if (instance.has_pairs()) {
    const auto pairs = useful_pairs(instance, kernel, deadline);
    if (!pairs) return std::nullopt;
    kernel.candidates.insert(kernel.candidates.end(), pairs->begin(), pairs->end());
  }
  const std::vector<Edge> originals = kernel.candidates;
  for (int index = 0; index < std::ssize(originals); ++index) kernel.candidates[index].id = index;

  const double before = size_of(kernel);
  reduce(kernel, plain_reductions, deadline);
  if (deadline.passed()) return std::nullopt;
  // Random links have no order in which they are short.
  constexpr int beyond_the_cache = 5000;
  constexpr int links_of_a_map = 5;
  const bool scattered =
      kernel.sites >= beyond_the_cache && std::ssize(kernel.candidates) < links_of_a_map * kernel.sites;
  const bool shrunk = instance.has_pairs() || size_of(kernel) < worthwhile * before;
  if (!shrunk && !scattered) return std::nullopt;
  if (scattered) number_by_nearness(kernel);
  return kernel.presolved([&](EdgeId index) { return originals[index]; });
}

}  // namespace kconnect
