// Designs from their definition, for graphs so small that a set of links is a bit mask. No library code is involved.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "kconnect/options.hpp"
#include "kconnect/problem.hpp"

namespace kconnect::testing {

using Mask = std::uint32_t;

inline bool has_bit(Mask mask, std::size_t bit) { return (mask >> bit & 1U) != 0; }

/// From `least` to `most`, and the same with every standard library.
inline int draw(std::mt19937& random, int least, int most) {
  return least + static_cast<int>(random() % (most - least + 1));
}

/// Sites "0", "1" and so on.
inline Problem network(int sites, std::vector<Link> links = {}) {
  Problem problem;
  for (int site = 0; site < sites; ++site) problem.sites.push_back({std::to_string(site)});
  problem.links = std::move(links);
  return problem;
}

/// Every pair is listed, at cost 1.
inline Problem complete_network(int sites) {
  Problem problem = network(sites);
  for (int u = 0; u < sites; ++u) {
    for (int v = u + 1; v < sites; ++v) problem.links.push_back({u, v, 1});
  }
  return problem;
}

/// Most pairs once, and then parallel links; with costs from -1 to 20, and one in eight built.
inline Problem random_network(std::mt19937& random, int sites, int links) {
  Problem problem = complete_network(sites);
  const int pairs = static_cast<int>(problem.links.size());
  for (int i = 1; i < pairs; ++i) std::swap(problem.links[i], problem.links[draw(random, 0, i)]);
  problem.links.resize(std::min(pairs, links - draw(random, 0, links / 4)));
  while (pairs > 0 && std::cmp_less(problem.links.size(), links)) {
    const Link twin = problem.links[random() % problem.links.size()];
    problem.links.push_back({twin.target, twin.source});
  }
  for (Link& link : problem.links) {
    link.cost = draw(random, -1, 20);
    link.existing = draw(random, 0, 7) == 0;
  }
  return problem;
}

/// The links between two sets of sites.
inline Mask links_between(const Problem& problem, Mask side, Mask other_side) {
  Mask links = 0;
  for (std::size_t link = 0; link < problem.links.size(); ++link) {
    const Mask ends = 1U << problem.links[link].source | 1U << problem.links[link].target;
    if ((ends & side) != 0 && (ends & other_side) != 0) links |= 1U << link;
  }
  return links;
}

/// Tells whether a set of a problem's listed links survives any k-1 failures.
class Survival {
 public:
  Survival(const Problem& problem, int k, Failures failures) : needed_(failures == Failures::node ? 1 : k) {
    const Mask all = (1U << problem.sites.size()) - 1;
    if (failures == Failures::node && std::popcount(all) <= k) cuts_.push_back(0);
    for (Mask failed = 0; failed < (failures == Failures::node ? all : 1); ++failed) {
      const Mask up = all & ~failed;
      for (Mask side = (up - 1) & up; std::popcount(failed) < k && side > (up ^ side); side = (side - 1) & up) {
        cuts_.push_back(links_between(problem, side, up ^ side));
      }
    }
  }

  bool operator()(Mask links) const {
    return std::all_of(cuts_.begin(), cuts_.end(), [&](Mask cut) {
      return needed_ == 1 ? (cut & links) != 0 : std::popcount(cut & links) >= needed_;
    });
  }

 private:
  int needed_;
  std::vector<Mask> cuts_;
};

/// Each includes the built links.
inline std::vector<Mask> all_designs(const Problem& problem, int k, Failures failures) {
  const Survival survives(problem, k, failures);
  Mask built = 0;
  for (std::size_t link = 0; link < problem.links.size(); ++link)
    built |= problem.links[link].existing ? 1U << link : 0;
  std::vector<Mask> designs;
  for (Mask links = 0; links < 1U << problem.links.size(); ++links) {
    if ((links & built) == built && survives(links)) designs.push_back(links);
  }
  return designs;
}

}  // namespace kconnect::testing
