// No failure tells parallel links apart. One that a failed site takes down takes all the others with it, and k of them
// meet any cut between their ends by themselves.
#include <algorithm>
#include <numeric>
#include <span>
#include <tuple>

#include "presolve/reductions.hpp"

namespace kconnect {

void merge_parallel_links(Kernel& kernel) {
  struct Entry {
    int to;
    bool candidate;
    double cost;
    EdgeId id;
  };
  std::vector<int> first(kernel.sites + 2, 0);
  for (const auto* links : {&kernel.fixed, &kernel.candidates}) {
    for (const Edge& link : *links) ++first[link.u + 2];
  }
  std::partial_sum(first.begin(), first.end(), first.begin());
  std::vector<Entry> entries(first.back());
  for (auto* links : {&kernel.fixed, &kernel.candidates}) {
    for (const Edge& link : *links) entries[first[link.u + 1]++] = {link.v, links != &kernel.fixed, link.cost, link.id};
    links->clear();
  }

  const int most = kernel.requirement.nodes_fail() ? 1 : kernel.requirement.k;
  for (int site = 0; site < kernel.sites; ++site) {
    const std::span links(entries.begin() + first[site], entries.begin() + first[site + 1]);
    std::ranges::sort(links, {},
                      [](const Entry& link) { return std::tie(link.to, link.candidate, link.cost, link.id); });
    for (int rank = 0; rank < std::ssize(links); ++rank) {
      const Entry& link = links[rank];
      if (rank >= most && links[rank - most].to == link.to) continue;
      (link.candidate ? kernel.candidates : kernel.fixed).push_back({site, link.to, link.cost, link.id});
    }
  }
}

}  // namespace kconnect
