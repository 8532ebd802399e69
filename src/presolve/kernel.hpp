// The problem that the reductions edit: sites by number alone, fixed links and listed candidates. A candidate keeps
// its id and its cost wherever its ends go, so the way back from a design is its ids and those that were settled.
#pragma once

#include <functional>
#include <vector>

#include "model/edge.hpp"
#include "model/requirement.hpp"
#include "presolve/presolved.hpp"

namespace kconnect {

struct Kernel {
  static constexpr int gone = -1;

  Kernel(int site_count, Requirement need, std::vector<Edge> fixed_links, std::vector<Edge> candidate_links);

  /// Gives each site its label, out of those below `count`; sites with one label merge. Loops vanish, as do the links
  /// of a site that is `gone`.
  void relabel(const std::vector<int>& label, int count);
  /// Buys the candidates of these indices for good.
  void settle(const std::vector<bool>& chosen);

  /// The number of these links at each site.
  [[nodiscard]] std::vector<int> degrees(const std::vector<Edge>& links) const;

  /// A design for the kernel as it is now, from one for it as it was made. It is no dearer, with the settled links.
  /// Only for kernels that have lost no dominated link.
  [[nodiscard]] Design carry(const Design& design) const;

  /// As a problem in which candidate i is link i. The way back leads to `original(id)` for each id.
  [[nodiscard]] Presolved presolved(const std::function<Edge(EdgeId)>& original) const;

  Requirement requirement;
  int sites;
  std::vector<Edge> fixed;
  std::vector<Edge> candidates;
  std::vector<EdgeId> settled;
  std::vector<int> site_of;  ///< For each site that the kernel was made with: what it has become, or `gone`.
};

}  // namespace kconnect
