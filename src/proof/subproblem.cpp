#include "proof/subproblem.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace kconnect::proof {
namespace {

constexpr std::size_t pricing_batch = std::size_t{1} << 18;

// Rounds a cost of 0 or more down. Scaling by a power of two is exact, unless the result is below 1 or clamped.
Wide to_units(double cost, int exponent) {
  const double scaled = std::min(std::ldexp(cost, -exponent), Claim::most_units);
  return scaled < 0x1p62 ? static_cast<std::int64_t>(scaled) : static_cast<Wide>(scaled);
}

std::vector<Wide> reduced_costs(LinkTable& table, const Multipliers& step) {
  std::vector<Wide> reduced;
  reduced.reserve(table.links().size());
  for (const Edge& link : table.links()) {
    reduced.push_back(to_units(link.cost, step.exponent) - step.degrees[link.u] - step.degrees[link.v]);
  }
  for (const Multiple& multiple : step.rows) {
    for (const LinkTable::Entry& entry : table.entries(multiple.row)) {
      reduced[entry.link] = plus(reduced[entry.link], times(-multiple.y, entry.coefficient));
    }
  }
  return reduced;
}

Allowances allowances_of(const Rows& rows, const Multipliers& step, Wide below) {
  require(below < Wide{1} << 124U, "a sum does not fit in 128 bits");
  Allowances allowances{step.exponent, below, {step.degrees.begin(), step.degrees.end()}};
  for (const Multiple& multiple : step.rows) {
    if (multiple.y <= 0) continue;
    for (const auto& [site, share] : rows.shares(multiple.row)) {
      allowances.of_site[site] = plus(allowances.of_site[site], times(multiple.y, share));
    }
    // Each site of a part has a share of 1 or more, and a link within the part has the coefficient 0.
    if (!rows.instance().has_pairs() || rows[multiple.row].is_arc_cut() || rows[multiple.row].is_lean()) continue;
    for (const std::vector<int>& part : rows[multiple.row].parts) {
      if (std::ssize(part) >= Allowances::fewest_sites) allowances.rebates.push_back({part, times(multiple.y, 2)});
    }
  }
  return allowances;
}

}  // namespace

Subproblem::Subproblem(const Instance& instance, const Rows& rows)
    : instance_(&instance), rows_(&rows), sieve_(std::make_shared<PairSieve>(instance)), capped_(instance.size()) {
  retable(instance.fixed(), std::vector(instance.fixed().size(), Value::one));
}

bool Subproblem::fix(const Edge& link, bool value) {
  const Value wanted = value ? Value::one : Value::zero;
  if (const auto index = table_->find(link.id)) {
    const Value before = std::exchange(values_[*index], wanted);
    return before == Value::free || before == wanted;
  }
  if (!others_free_) return !value;
  retable({link}, {wanted});
  return true;
}

bool Subproblem::close(const Multipliers& step, const Claim& claim) {
  Wide bound = 0;
  for (int site = 0; site < instance_->size(); ++site) {
    if (step.degrees[site] < 0 && capped_[site] == 0) return false;  // L is -∞.
    bound = plus(bound, times(step.degrees[site], instance_->requirement().degree(site)));
  }
  for (const Multiple& multiple : step.rows) bound = plus(bound, times(multiple.y, multiple.rhs));
  const std::vector<Wide> reduced = reduced_costs(*table_, step);
  for (std::size_t link = 0; link < reduced.size(); ++link) {
    if (values_[link] == Value::one || (values_[link] == Value::free && reduced[link] < 0)) {
      bound = plus(bound, reduced[link]);
    }
  }
  if (others_free_) price_others(step, 0, [&](const Edge&, Wide cost) { bound = plus(bound, cost); });

  const Wide goal = claim.units(step.exponent);
  if (bound >= goal) return true;
  proved_ = std::max(proved_, std::ldexp(static_cast<double>(bound), step.exponent));
  tighten(step, reduced, plus(goal + 1, ~bound));  // goal - bound, where -bound could overflow.
  return false;
}

// Visits the candidates outside the table whose reduced cost is less than `below`. No link loses more to the
// multipliers than the ceilings of its two ends, so the rows are evaluated on few of the n² pairs.
template <class Visit>
void Subproblem::price_others(const Multipliers& step, Wide below, Visit visit) const {
  const Allowances allowances = allowances_of(*rows_, step, below);
  const std::vector<Wide>& ceilings = allowances.of_site;
  std::vector<Edge> batch;
  const auto price_batch = [&] {
    LinkTable table(*rows_, instance_->size(), std::exchange(batch, {}));
    const std::vector<Wide> reduced = reduced_costs(table, step);
    for (std::size_t link = 0; link < reduced.size(); ++link) {
      if (reduced[link] < below) visit(table.links()[link], reduced[link]);
    }
  };
  const auto consider = [&](const Edge& link) {
    const bool cheap = to_units(link.cost, step.exponent) < plus(below, plus(ceilings[link.u], ceilings[link.v]));
    if (cheap && !table_->find(link.id)) batch.push_back(link);
    if (batch.size() == pricing_batch) price_batch();
    return true;
  };
  std::ranges::for_each(instance_->listed(), consider);
  sieve_->sift(allowances, consider);
  price_batch();
}

void Subproblem::tighten(const Multipliers& step, const std::vector<Wide>& reduced, Wide slack) {
  const auto settle = [&](Wide cost) {
    return cost >= slack ? Value::zero : cost <= -slack ? Value::one : Value::free;
  };
  for (int site = 0; site < instance_->size(); ++site) {
    if (step.degrees[site] >= slack) capped_[site] = 1;
  }
  for (std::size_t link = 0; link < reduced.size(); ++link) {
    if (values_[link] == Value::free) values_[link] = settle(reduced[link]);
  }
  if (!others_free_) {
    const auto zeros = static_cast<std::size_t>(std::count(values_.begin(), values_.end(), Value::zero));
    if (3 * zeros > 2 * values_.size()) retable({}, {});
    return;
  }
  const std::size_t most_free = 200 * capped_.size() + 1'000'000;
  std::vector<Edge> bought;
  std::vector<Edge> links;
  price_others(step, slack, [&](const Edge& link, Wide cost) {
    if (settle(cost) == Value::one) {
      bought.push_back(link);
    } else if (links.size() <= most_free) {
      links.push_back(link);
    }
  });
  others_free_ = links.size() > most_free;
  if (others_free_ && bought.empty()) return;
  if (others_free_) links.clear();
  std::vector<Value> values(links.size(), Value::free);
  links.insert(links.end(), bought.begin(), bought.end());
  values.resize(links.size(), Value::one);
  retable(std::move(links), std::move(values));
}

// A new table: these links, and the old ones whose value is not implied by their absence.
void Subproblem::retable(std::vector<Edge> links, std::vector<Value> values) {
  for (std::size_t link = 0; link < values_.size(); ++link) {
    if (values_[link] == Value::zero && !others_free_) continue;
    links.push_back(table_->links()[link]);
    values.push_back(values_[link]);
  }
  table_ = std::make_shared<LinkTable>(*rows_, instance_->size(), std::move(links));
  values_ = std::move(values);
}

}  // namespace kconnect::proof
