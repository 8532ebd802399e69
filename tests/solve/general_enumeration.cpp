// The cuts of the general requirement, straight from its definition.
#include <algorithm>
#include <bit>
#include <utility>

#include "model/repeats.hpp"
#include "solve/enumeration.hpp"

namespace kconnect::testing {
namespace {

template <class Property>
unsigned sites_with(const Problem& problem, Property property) {
  unsigned set = 0;
  for (std::size_t site = 0; site < problem.sites.size(); ++site) set |= property(problem.sites[site]) ? 1U << site : 0;
  return set;
}

unsigned served_under(const Problem& problem, int k, int failures) {
  return sites_with(problem, [&](const Site& site) { return site.need.value_or(k) > failures; });
}

/// Whether `side` holds a served site, and the rest of `piece` what that site must reach.
bool parts(const Problem& problem, unsigned served, unsigned side, unsigned piece) {
  const unsigned supplies = sites_with(problem, [](const Site& site) { return site.supply; });
  if ((served & side & piece) == 0) return false;
  return supplies != 0 ? (supplies & side) == 0 && (supplies & piece) != 0 : (served & piece & ~side) != 0;
}

bool same_ends(const Link& a, const Link& b) {
  return std::minmax(a.source, a.target) == std::minmax(b.source, b.target);
}

unsigned piece_of(int site, const std::vector<Link>& links) {
  unsigned piece = 1U << site;
  for (unsigned before = 0; std::exchange(before, piece) != piece;) {
    for (const Link& link : links) {
      const unsigned ends = 1U << link.source | 1U << link.target;
      if ((piece & ends) != 0) piece |= ends;
    }
  }
  return piece;
}

}  // namespace

Enumeration::Enumeration(const Problem& problem, std::vector<Link> links, int k, Failures failures)
    : Enumeration(static_cast<int>(problem.sites.size()), std::move(links)) {
  const bool nodes_fail = failures == Failures::node;
  for (int v = 0; v < sites_ && nodes_fail; ++v) {
    for (int u = 0; u < v; ++u) {
      if (std::popcount(stars_[u] & stars_[v]) > 1) bundles_.push_back(stars_[u] & stars_[v]);
    }
  }
  const unsigned can_fail = sites_with(problem, [&](const Site& site) { return nodes_fail && !site.reliable; });
  for (unsigned failed = 0; failed < 1U << sites_; ++failed) {
    if ((failed & ~can_fail) != 0) continue;
    if (!problem.best_effort) add_needed_cuts(problem, k, failed);
    if (problem.best_effort && std::popcount(failed) <= 1) add_owed_cuts(problem, k, failed, nullptr, false);
  }
  for (const Link& link : links_) {
    if (problem.best_effort) add_owed_cuts(problem, k, 0, &link, nodes_fail);
  }
  // The narrowest cuts make the smallest search.
  const auto order = [](const Cut& cut) { return std::tuple(std::popcount(cut.links), cut.links, -cut.needed); };
  std::ranges::sort(cuts_, {}, order);
  drop_repeats(cuts_, &Cut::links);
}

// A cut needs one link more than can fail while it still parts served sites.
void Enumeration::add_needed_cuts(const Problem& problem, int k, unsigned failed) {
  const unsigned alive = ((1U << sites_) - 1) & ~failed;
  const int down = std::popcount(failed);
  if ((served_under(problem, k, down) & alive) == 0) return;
  // With every supply failed, the rest is cut off from them by no link at all.
  const unsigned piece = alive | sites_with(problem, [](const Site& site) { return site.supply; });
  for (unsigned side = alive; side != 0; side = (side - 1) & alive) {
    int needed = 0;
    while (parts(problem, served_under(problem, k, down + needed) & alive, side, piece)) ++needed;
    if (needed > 0) cuts_.push_back({between(side, alive & ~side), needed});
  }
}

void Enumeration::add_owed_cuts(const Problem& problem, int k, unsigned failed, const Link* failed_link,
                                bool with_parallel) {
  std::vector<Link> possible = every_link(problem);
  std::erase_if(possible,
                [&](const Link& link) { return (failed >> link.source & 1U) + (failed >> link.target & 1U) > 0; });
  Design down = 0;
  if (failed_link != nullptr) {
    const auto parallel = [&](const Link& link) { return same_ends(link, *failed_link); };
    possible.erase(std::ranges::find_if(possible, parallel));
    if (with_parallel) std::erase_if(possible, parallel);
    down = with_parallel ? stars_[failed_link->source] & stars_[failed_link->target]
                         : Design{1} << (failed_link - links_.data());
  }
  const unsigned alive = ((1U << sites_) - 1) & ~failed;
  const unsigned served = served_under(problem, k, failed != 0 || failed_link != nullptr ? 1 : 0) & alive;
  for (unsigned left = alive; left != 0;) {
    const unsigned piece = piece_of(std::countr_zero(left), possible);
    left &= ~piece;
    for (unsigned side = piece; side != 0; side = (side - 1) & piece) {
      if (parts(problem, served, side, piece)) cuts_.push_back({between(side, alive & ~side) & ~down, 1});
    }
  }
}

}  // namespace kconnect::testing
