#include "lp/pricing.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "kconnect/error.hpp"
#include "model/hash.hpp"

namespace kconnect {
namespace {

/// The deadline is checked before each row that is larger.
constexpr int huge_row = 2000;

struct PricedLink {
  Edge link;
  Wide reduced;
};

// Ties fall at random, so that equal costs do not all go to the first sites.
bool more_attractive(const PricedLink& a, const PricedLink& b) {
  return a.reduced != b.reduced ? a.reduced < b.reduced : mix(a.link.id) < mix(b.link.id);
}

/// Keeps a link if it is among the `count` best at one of its ends (`either`), or among those kept at both.
void keep_best_at_each_site(std::vector<PricedLink>& links, int sites, int count, bool either) {
  std::sort(links.begin(), links.end(), more_attractive);
  std::vector<int> taken(sites, 0);
  std::erase_if(links, [&](const PricedLink& priced) {
    const auto [fewer, more] = std::minmax(taken[priced.link.u], taken[priced.link.v]);
    if ((either ? fewer : more) >= count) return true;
    ++taken[priced.link.u];
    ++taken[priced.link.v];
    return false;
  });
}

// Between two sites of one label the coefficient may lie below their shares.
void add_rebates(const ValidInequality& row, std::int64_t value, Allowances& allowances) {
  if (std::ssize(row.members()) < Allowances::fewest_sites) return;
  std::map<int, std::vector<int>> by_label;
  auto last = by_label.end();
  for (const auto& member : row.members()) {
    if (last == by_label.end() || last->first != member.label) last = by_label.try_emplace(member.label).first;
    last->second.push_back(member.site);
  }
  for (auto& [label, sites] : by_label) {
    const int spared = 2 * row.share(label) - row.coefficient(label, label);
    if (spared > 0 && std::ssize(sites) >= Allowances::fewest_sites)
      allowances.rebates.push_back({std::move(sites), Wide{value} * spared});
  }
}

/// A link whose reduced cost is below `limit` costs less than its allowance.
Allowances allowances_of(const Multipliers& multipliers, Wide limit, bool with_rebates) {
  Allowances allowances{multipliers.exponent, limit, {multipliers.degrees.begin(), multipliers.degrees.end()}};
  std::vector<Wide>& potential = allowances.of_site;
  for (const auto& [constraint, value] : multipliers.terms) {
    if (constraint.sign < 0) continue;
    for (const auto& member : constraint.row->members()) {
      potential[member.site] += Wide{value} * constraint.row->share(member.label);
    }
    for (const auto& [link, less] : constraint.row->exceptions()) potential[link.u] += Wide{value} * std::max(-less, 0);
    if (with_rebates) add_rebates(*constraint.row, value, allowances);
  }
  return allowances;
}

}  // namespace

Pricing::Pricing(const Instance& instance, Domain& domain)
    : instance_(instance), sieve_(instance), domain_(domain), evaluator_(instance.size()) {}

std::optional<std::vector<Wide>> Pricing::reduced_costs(const Multipliers& multipliers, const LinkGraph& graph,
                                                        const Deadline& deadline) {
  const Grid grid(multipliers.exponent);
  std::vector<Wide> reduced;
  reduced.reserve(graph.edge_count());
  for (const Edge& link : graph.edges()) {
    reduced.push_back(grid.below(link.cost) - multipliers.degrees[link.u] - multipliers.degrees[link.v]);
  }
  for (const auto& [constraint, value] : multipliers.terms) {
    if (constraint.row->size() > huge_row && deadline.passed()) return std::nullopt;
    const std::int64_t signed_value = constraint.sign * value;
    evaluator_.for_each(*constraint.row, graph,
                        [&](int edge, int amount) { reduced[edge] -= Wide{signed_value} * amount; });
  }
  return reduced;
}

bool Pricing::scan(const Multipliers& multipliers, Wide limit, const Deadline& deadline, const Visit& visit) {
  const int n = instance_.size();
  const Grid grid(multipliers.exponent);
  const Allowances allowances = allowances_of(multipliers, limit, instance_.has_pairs());
  const std::vector<Wide>& potential = allowances.of_site;
  std::vector<Edge> batch;
  const auto evaluate_batch = [&] {
    const LinkGraph graph(n, std::exchange(batch, {}));
    const auto found = reduced_costs(multipliers, graph, deadline);
    if (!found) return false;
    const std::vector<Wide>& reduced = *found;
    for (int edge = 0; edge < graph.edge_count(); ++edge) {
      if (reduced[edge] >= limit || domain_.find(graph.edge(edge).id) >= 0) continue;
      if (!visit(graph.edge(edge), reduced[edge])) return false;
    }
    return true;
  };
  const auto consider = [&](const Edge& link) {
    constexpr std::size_t batch_size = 200'000;
    if (grid.below(link.cost) - potential[link.u] - potential[link.v] < limit) batch.push_back(link);
    return batch.size() < batch_size || (!deadline.passed() && evaluate_batch());
  };
  return std::ranges::all_of(instance_.listed(), consider) && sieve_.sift(allowances, consider, deadline) &&
         evaluate_batch();
}

bool Pricing::admits(const Multipliers& multipliers) const {
  for (int site = 0; site < instance_.size(); ++site) {
    if (multipliers.degrees[site] < 0 && !domain_.exact_degree(site)) return false;
  }
  return true;
}

std::optional<Valuation> Pricing::value(Multipliers multipliers, const Deadline& deadline) {
  const int n = instance_.size();
  Valuation valuation{std::move(multipliers), 0, {}};
  if (!admits(valuation.multipliers)) throw InternalError("a degree without an upper bound was priced");
  for (int site = 0; site < n; ++site) {
    valuation.total += Wide{valuation.multipliers.degrees[site]} * instance_.requirement().degree(site);
  }
  for (const auto& [constraint, value] : valuation.multipliers.terms) {
    valuation.total += Wide{value} * constraint.sign * constraint.rhs;
  }
  // A proof has the forced links at their costs, each rounded down to the grid.
  valuation.total -= std::ssize(instance_.forced());
  auto known = reduced_costs(valuation.multipliers, domain_.graph(), deadline);
  if (!known) return std::nullopt;
  valuation.reduced = std::move(*known);
  for (int index = 0; index < domain_.size(); ++index) {
    const Choice choice = domain_.choice(index);
    const Wide reduced = valuation.reduced[index];
    if (choice == Choice::in || (choice == Choice::free && reduced < 0)) valuation.total += reduced;
  }
  if (domain_.complete()) return valuation;

  std::vector<PricedLink> attractive;
  const int per_site = instance_.requirement().across() + 2;
  const bool scanned = scan(valuation.multipliers, 0, deadline, [&](const Edge& link, Wide reduced) {
    valuation.total += reduced;
    attractive.push_back({link, reduced});
    if (std::ssize(attractive) > 100'000 + Wide{n} * per_site) keep_best_at_each_site(attractive, n, per_site, false);
    return true;
  });
  if (!scanned) return std::nullopt;
  keep_best_at_each_site(attractive, n, per_site, false);
  for (const auto& [link, reduced] : attractive) {
    domain_.include(link);
    valuation.reduced.push_back(reduced);
  }
  return valuation;
}

Fixings Pricing::fixings(const Valuation& valuation, const Cutoff& cutoff) const {
  const Wide room = cutoff.on(Grid(valuation.multipliers.exponent)) - valuation.total;
  Fixings fixings;
  for (int index = 0; index < static_cast<int>(valuation.reduced.size()); ++index) {
    const Wide reduced = valuation.reduced[index];
    if (domain_.choice(index) != Choice::free || (reduced < 0 ? -reduced : reduced) < room) continue;
    (reduced < 0 ? fixings.in : fixings.out).push_back(domain_.link(index).id);
  }
  for (int site = 0; site < instance_.size(); ++site) {
    const std::int64_t value = valuation.multipliers.degrees[site];
    if (value > 0 && value >= room && !domain_.exact_degree(site)) fixings.exact_degree.push_back(site);
  }
  return fixings;
}

bool Pricing::eliminate(const Valuation& valuation, const Cutoff& cutoff, const Deadline& deadline) {
  const Wide room = cutoff.on(Grid(valuation.multipliers.exponent)) - valuation.total;
  const Fixings settled = fixings(valuation, cutoff);
  std::vector<Edge> others;
  if (!domain_.complete()) {
    // Well below the count at which a certificate's checker may skip the step.
    const std::size_t most = 100 * static_cast<std::size_t>(instance_.size()) + 20'000;
    const std::size_t known = domain_.size() - settled.out.size() - instance_.fixed().size();
    const bool few = known <= most && scan(valuation.multipliers, room, deadline, [&](const Edge& link, Wide) {
                       others.push_back(link);
                       return known + others.size() <= most;
                     });
    if (!few) return false;
  }
  domain_.apply(settled);
  domain_.settle_everywhere(others);
  return true;
}

std::vector<Edge> Pricing::promising(const Valuation& valuation, int count) const {
  std::vector<PricedLink> priced;
  for (int index = 0; index < static_cast<int>(valuation.reduced.size()); ++index) {
    const Edge& link = domain_.link(index);
    if (domain_.in_everywhere(index) && !instance_.candidate(link.id)) continue;
    priced.push_back({link, valuation.reduced[index]});
  }
  keep_best_at_each_site(priced, instance_.size(), count, true);
  std::vector<Edge> links;
  links.reserve(priced.size());
  for (const PricedLink& entry : priced) links.push_back(entry.link);
  return links;
}

}  // namespace kconnect
