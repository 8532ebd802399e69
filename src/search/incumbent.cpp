#include "search/incumbent.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "graph/connectivity.hpp"
#include "graph/survival.hpp"
#include "kconnect/error.hpp"
#include "model/orientation.hpp"
#include "search/forced_links.hpp"

namespace kconnect {

void require_design(const Instance& instance, const Design& design) {
  const Requirement& requirement = instance.requirement();
  std::vector<Link> links;
  std::vector<EdgeId> ids;
  for (const Edge& edge : design) {
    const auto real = instance.candidate(edge.id);
    if (!real || real->u != edge.u || real->v != edge.v || real->cost != edge.cost) {
      throw InternalError("a design holds a link that is no candidate");
    }
    const Edge link = requirement.oriented() ? Lanes(requirement).link_under(edge) : edge;
    ids.push_back(link.id);
    links.push_back({link.u, link.v});
  }
  std::sort(ids.begin(), ids.end());
  if (std::adjacent_find(ids.begin(), ids.end()) != ids.end()) throw InternalError("a design holds a link twice");
  for (const Edge& edge : instance.fixed()) links.push_back({edge.u, edge.v});
  if (requirement.needs ? !meets(*requirement.needs, links)
                        : find_weakness(instance.size(), links, requirement).has_value()) {
    throw InternalError("a design failed the connectivity test");
  }
}

Incumbent::Incumbent(const Instance& instance, Design first)
    : instance_(instance), accounts_(instance, cost_of_dwarfing_forced_links(instance, first)), cost_(cost_of(first)) {
  require_design(instance, first);
  design_ = std::make_shared<const Design>(std::move(first));
}

bool Incumbent::offer(Design design) {
  const double cost = cost_of(design);
  if (cost >= cost_) return false;
  require_design(instance_, design);
  {
    const std::lock_guard lock(mutex_);
    if (cost >= cost_) return false;
    design_ = std::make_shared<const Design>(std::move(design));
    cost_ = cost;
  }
  if (on_improvement) on_improvement();
  return true;
}

std::shared_ptr<const Design> Incumbent::design() const {
  const std::lock_guard lock(mutex_);
  return design_;
}

Cutoff Incumbent::cutoff() const {
  const double cost = cost_;
  return {cost, accounts_.exact(cost), accounts_.optimal_gap(cost, tolerance::aim)};
}

}  // namespace kconnect
