// The links of a problem as the polytope sees them: all of them, whatever their cost, and each parallel one apart.
#pragma once

#include <vector>

#include "kconnect/polytope.hpp"
#include "model/requirement.hpp"

namespace kconnect::polyhedral {

struct GroundSet {
  /// Throws InputError for a bad problem, or too many links.
  GroundSet(const Problem& source, Requirement needed);

  [[nodiscard]] int sites() const { return static_cast<int>(problem.sites.size()); }
  [[nodiscard]] int size() const { return static_cast<int>(links.size()); }
  [[nodiscard]] LinkRef ref(int link) const;
  /// Throws InputError if there is no such link.
  [[nodiscard]] int find(const LinkRef& link) const;
  /// Throws InputError if there is no such site.
  void require_site(int site) const;

  const Problem& problem;
  Requirement requirement;
  std::vector<Link> links;  ///< Sorted by their ends, with source < target; parallel ones in the input's order.
};

/// Whether these links are a design.
bool is_design(int sites, const std::vector<Link>& links, const Requirement& requirement);

}  // namespace kconnect::polyhedral
