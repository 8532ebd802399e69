#include "kconnect/polytope.hpp"

#include "kconnect/error.hpp"
#include "model/needs.hpp"
#include "polytope/bounds.hpp"
#include "polytope/conditions.hpp"
#include "polytope/face.hpp"
#include "polytope/families.hpp"
#include "polytope/ground_set.hpp"

namespace kconnect {

Polytope polytope(const Problem& problem, int k, Failures failures, const std::optional<Inequality>& inequality) {
  using polyhedral::Role;
  validate_needs(problem, k);
  if (!is_plain(problem, k, failures) || greatest_need(problem, k) != k) {
    throw InputError(
        "the polytope is that of one k for all sites: it takes no needs per site, relays, supplies, reliable sites or "
        "best effort");
  }
  const polyhedral::GroundSet ground(problem, {k, failures});
  if (inequality) require_enumerable(ground);
  Polytope result;
  result.k = k;
  result.failures = failures;
  for (const Link& link : ground.links) result.variables += link.existing ? 0 : 1;

  std::optional<std::vector<Role>> roles;
  if (polyhedral::is_design(ground.sites(), ground.links, ground.requirement)) {
    roles = find_roles(ground);
    for (int link = 0; link < ground.size(); ++link) {
      if ((*roles)[link] == Role::essential) result.essential.push_back(ground.ref(link));
      if ((*roles)[link] == Role::critical) result.critical.push_back(ground.ref(link));
    }
    result.dimension = result.variables - static_cast<int>(result.essential.size());
  }
  if (!inequality) return result;

  Face& face = result.face.emplace(write_out(ground, *inequality));
  examine(ground, roles, face);
  face.facet = result.dimension > 0 && face.dimension == result.dimension - 1;
  if (inequality->family == Inequality::Family::cut && inequality->failed.empty()) {
    face.conditions = cut_conditions(ground, inequality->parts[0]);
  }
  return result;
}

}  // namespace kconnect
