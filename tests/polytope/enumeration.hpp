// What the polytope tool is held against: every design, and the rank of a list of them.
#pragma once

#include <array>
#include <numeric>

#include "kconnect/polytope.hpp"
#include "support/small_graphs.hpp"

namespace kconnect::testing {

/// By elimination modulo a prime above Hadamard's bound for 0/1 matrices of order 22: so it is the rational rank.
inline int affine_dimension(const std::vector<Mask>& points) {
  constexpr std::int64_t prime = 2'147'483'647;
  using Vector = std::array<std::int64_t, 22>;
  Mask varying = 0;
  for (const Mask point : points) varying |= point ^ points[0];
  const auto columns = static_cast<std::size_t>(std::bit_width(varying)) + 1;
  std::vector<std::pair<std::size_t, Vector>> basis;
  // The largest designs come last, and span the most.
  for (auto point = points.rbegin();
       point != points.rend() && std::cmp_less_equal(basis.size(), std::popcount(varying)); ++point) {
    Vector row{1};
    for (std::size_t i = 1; i < columns; ++i) row.at(i) = has_bit(*point & varying, i - 1) ? 1 : 0;
    for (const auto& [pivot, other] : basis) {
      const std::int64_t factor = row[pivot];
      for (std::size_t i = 0; factor != 0 && i < columns; ++i)
        row[i] = (row[i] * other[pivot] - factor * other[i]) % prime;
    }
    const auto* pivot = std::find_if(row.begin(), row.end(), [](std::int64_t entry) { return entry != 0; });
    if (pivot != row.end()) basis.emplace_back(pivot - row.begin(), row);
  }
  return static_cast<int>(basis.size()) - 1;
}

/// The dimension of the designs in which `links` has exactly `count` members.
inline int dimension_where(const std::vector<Mask>& designs, Mask links, int count) {
  std::vector<Mask> tight;
  for (const Mask design : designs) {
    if (std::popcount(design & links) == count) tight.push_back(design);
  }
  return affine_dimension(tight);
}

inline LinkRef ref_of(const Problem& problem, std::size_t link) {
  const auto ends = [&](std::size_t i) { return std::minmax(problem.links[i].source, problem.links[i].target); };
  LinkRef ref{ends(link).first, ends(link).second};
  for (std::size_t before = 0; before < link; ++before) ref.copy += ends(before) == ends(link) ? 1 : 0;
  return ref;
}

inline Mask mask_of(const Problem& problem, const std::vector<LinkRef>& refs) {
  Mask links = 0;
  for (std::size_t link = 0; link < problem.links.size(); ++link) {
    if (std::find(refs.begin(), refs.end(), ref_of(problem, link)) != refs.end()) links |= 1U << link;
  }
  return links;
}

inline std::vector<int> members(Mask set) {
  std::vector<int> list;
  for (; set != 0; set &= set - 1) list.push_back(std::countr_zero(set));
  return list;
}

/// "01 12 20" is a triangle.
inline Problem drawn(int sites, const std::string& pairs) {
  Problem problem = network(sites);
  for (std::size_t i = 0; i < pairs.size(); i += 3) problem.links.push_back({pairs[i] - '0', pairs[i + 1] - '0', 1});
  return problem;
}

/// One simple graph of each isomorphism class, by ascending number of sites and then of links.
inline std::vector<Problem> all_graphs(int least_sites, int most_sites) {
  std::vector<Problem> graphs;
  for (int n = least_sites; n <= most_sites; ++n) {
    const Problem complete = complete_network(n);
    std::vector<bool> seen(std::size_t{1} << complete.links.size());
    for (Mask links = 0; links < seen.size(); ++links) {
      if (seen[links]) continue;
      Problem& graph = graphs.emplace_back(network(n));
      for (const int link : members(links)) graph.links.push_back(complete.links[link]);
      std::vector<int> image(n);
      std::iota(image.begin(), image.end(), 0);
      do {
        Mask copy = 0;
        for (const Link& link : graph.links) {
          const auto [u, v] = std::minmax(image[link.source], image[link.target]);
          copy |= 1U << (u * (2 * n - u - 1) / 2 + v - u - 1);
        }
        seen[copy] = true;
      } while (std::next_permutation(image.begin(), image.end()));
    }
  }
  std::stable_sort(graphs.begin(), graphs.end(), [](const Problem& a, const Problem& b) {
    return std::pair(a.sites.size(), a.links.size()) < std::pair(b.sites.size(), b.links.size());
  });
  return graphs;
}

inline Mask all_sites(const Problem& problem) { return (1U << problem.sites.size()) - 1; }
inline Mask all_links(const Problem& problem) { return (1U << problem.links.size()) - 1; }

inline bool is_connected(const Problem& graph, int k, Failures failures = Failures::node) {
  return Survival(graph, k, failures)(all_links(graph));
}

}  // namespace kconnect::testing
