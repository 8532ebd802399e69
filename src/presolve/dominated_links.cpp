// If a candidate f closes a cycle of fixed links through both ends of e, those ends stay connected after any one
// failure, so f can take e's place in any design. The cycles are those of one spanning forest, and only candidates
// with a common end are compared. f's cycle is the longer one, so no two links displace each other.
#include <algorithm>
#include <span>
#include <utility>

#include "graph/link_graph.hpp"
#include "presolve/reductions.hpp"

namespace kconnect {
namespace {

// In a depth-first forest, a site's subtree has the numbers from `first` to `last`.
struct Subtree {
  int root = -1;
  int first = 0;
  int last = 0;

  [[nodiscard]] bool holds(const Subtree& other) const { return first <= other.first && other.first <= last; }
};

std::vector<Subtree> fixed_forest(const Kernel& kernel) {
  const LinkGraph graph(kernel.sites, kernel.fixed);
  std::vector<Subtree> subtrees(kernel.sites);
  std::vector<std::pair<int, std::size_t>> path;
  int count = 0;
  for (int root = 0; root < kernel.sites; ++root) {
    const auto enter = [&](int site) {
      if (subtrees[site].root >= 0) return;
      subtrees[site] = {root, count++};
      path.emplace_back(site, 0);
    };
    for (enter(root); !path.empty();) {
      auto& [site, next] = path.back();
      if (next < graph.at(site).size()) {
        enter(graph.at(site)[next++].to);
      } else {
        subtrees[site].last = count - 1;
        path.pop_back();
      }
    }
  }
  return subtrees;
}

}  // namespace

void drop_dominated_links(Kernel& kernel) {
  if (kernel.requirement.k != 2 || kernel.fixed.empty()) return;
  constexpr std::size_t most_rivals = 16;
  const std::vector<Subtree> subtrees = fixed_forest(kernel);
  const LinkGraph graph(kernel.sites, std::move(kernel.candidates));
  std::vector<bool> dominated(graph.edge_count(), false);
  struct Offer {
    double cost;
    int link;
    Subtree end;
  };
  std::vector<Offer> offers;
  for (int site = 0; site < kernel.sites; ++site) {
    const Subtree& here = subtrees[site];
    offers.clear();
    for (const auto& arc : graph.at(site)) {
      if (subtrees[arc.to].root == here.root) offers.push_back({graph.edge(arc.edge).cost, arc.edge, subtrees[arc.to]});
    }
    const std::span rivals(offers.begin(), std::min(offers.size(), most_rivals));
    if (rivals.size() < offers.size()) std::ranges::nth_element(offers, offers.begin() + most_rivals, {}, &Offer::cost);
    for (const Offer& offer : offers) {
      const bool above = offer.end.holds(here);
      const auto displaces = [&](const Offer& rival) {
        return offer.end.holds(rival.end) != above && rival.end.first != offer.end.first && rival.cost <= offer.cost;
      };
      if (std::ranges::any_of(rivals, displaces)) dominated[offer.link] = true;
    }
  }
  kernel.candidates.clear();
  for (int link = 0; link < graph.edge_count(); ++link) {
    if (!dominated[link]) kernel.candidates.push_back(graph.edge(link));
  }
}

}  // namespace kconnect
