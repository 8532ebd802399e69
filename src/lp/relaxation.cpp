#include "lp/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>
#include <utility>

#include "lp/degree_bound.hpp"

namespace kconnect {
namespace {

// Finite, so that every basis can be made dual feasible by moving columns to their other bound.
constexpr double largest_surplus = 1e6;

/// A power of two that brings a typical link's cost near 1000, and keeps the differences that matter well above
/// the LP's tolerances.
double objective_scale(const Cutoff& cutoff, int links) {
  double scale = 1000.0 * links / std::max(cutoff.cost, 1e-280);
  if (cutoff.integer) scale = std::max(scale, 0x1p-13);
  if (cutoff.tolerance > 0) scale = std::max(scale, 2e-7 * links / std::max(cutoff.tolerance, 1e-280));
  return std::ldexp(1.0, std::ilogb(scale));
}

}  // namespace

Relaxation::Relaxation(const Instance& instance, Domain& domain)
    : instance_(instance), domain_(domain), sites_(instance.size()), evaluator_(sites_) {}

void Relaxation::rebuild(const std::vector<Edge>& links, const Cutoff& cutoff) {
  scale_ = objective_scale(cutoff, sites_);
  dearest_ = 4 * cutoff.cost + 1 / scale_;  // A link this dear is as useless as a dearer one.
  simplex_.clear();
  rows_.clear();
  columns_.clear();

  std::vector<Edge> constants;
  std::vector<int> missing = instance_.requirement().degrees(sites_);
  for (int index = 0; index < domain_.size(); ++index) {
    if (!domain_.in_everywhere(index)) continue;
    const Edge& link = constants.emplace_back(domain_.link(index));
    --missing[link.u];
    --missing[link.v];
  }
  constant_ = cost_of(constants);
  const bool first = head_start_.empty();
  head_start_ = first ? degree_duals(instance_, links, 6) : std::vector<double>(sites_, 0);
  std::vector<double> surplus_costs;
  for (int site = 0; site < sites_; ++site) {
    head_start_[site] = std::min(head_start_[site], dearest_);
    constant_ += head_start_[site] * missing[site];
    surplus_costs.push_back(head_start_[site] * scale_);
  }
  constant_links_ = static_cast<int>(constants.size());
  core_ = LinkGraph(sites_, std::move(constants));

  SparseVectors surpluses;
  SparseVectors degrees;
  for (int site = 0; site < sites_; ++site) {
    surpluses.close(0, largest_surplus);
    degrees.put(site, -1);
    degrees.close(missing[site], missing[site]);
  }
  simplex_.add_columns(surpluses, surplus_costs);
  simplex_.add_rows(degrees);
  for (int site = 0; site < sites_; ++site) {
    if (missing[site] > 0 || head_start_[site] > 0) continue;
    simplex_.place_column(site, Simplex::Place::basic);
    simplex_.place_row(site, false);
  }
  index_columns();
  std::vector<int> indices;
  indices.reserve(links.size());
  for (const Edge& link : links) indices.push_back(domain_.include(link));
  add_columns(indices);
}

bool Relaxation::scaled_for(const Cutoff& cutoff) const {
  constexpr double slack = 8;
  return objective_scale(cutoff, sites_) < slack * scale_;
}

void Relaxation::index_columns() {
  std::vector<Edge> links(core_.edges().begin(), core_.edges().begin() + constant_links_);
  column_of_.assign(domain_.size(), -1);
  for (int column = 0; column < std::ssize(columns_); ++column) {
    column_of_[columns_[column].link] = column;
    links.push_back(domain_.link(columns_[column].link));
  }
  core_ = LinkGraph(sites_, std::move(links));
}

void Relaxation::add_columns(const std::vector<int>& links) {
  column_of_.resize(domain_.size(), -1);
  std::vector<Edge> fresh;
  for (const int link : links) {
    if (link < 0 || column_of_[link] >= 0 || domain_.in_everywhere(link)) continue;
    column_of_[link] = static_cast<int>(columns_.size());
    columns_.push_back({link});
    fresh.push_back(domain_.link(link));
  }
  if (fresh.empty()) return;

  const LinkGraph graph(sites_, std::move(fresh));
  std::vector<std::vector<std::pair<int, int>>> entries(graph.edge_count());
  for (int row = 0; row < std::ssize(rows_); ++row) {
    evaluator_.for_each(*rows_[row].constraint.row, graph,
                        [&](int edge, int amount) { coefficients_.add(edge, 2 * amount); });
    for (const auto& [site, multiple] : rows_[row].thinning) {
      for (const auto& arc : graph.at(site)) coefficients_.add(arc.edge, -multiple);
    }
    coefficients_.drain([&](int edge, int value) { entries[edge].emplace_back(sites_ + row, value); });
  }
  SparseVectors columns;
  std::vector<double> costs;
  for (int edge = 0; edge < graph.edge_count(); ++edge) {
    const Edge& link = graph.edge(edge);
    columns.put(link.u, 1);
    columns.put(link.v, 1);
    for (const auto& [row, value] : entries[edge]) columns.put(row, value);
    columns.close(0, 1);
    costs.push_back((std::min(link.cost, dearest_) - head_start_[link.u] - head_start_[link.v]) * scale_);
  }
  simplex_.add_columns(columns, costs);
  index_columns();
}

Relaxation::LpRow Relaxation::compile(const Constraint& constraint, SparseVectors& into) {
  evaluator_.for_each(*constraint.row, core_, [&](int edge, int amount) { coefficients_.add(edge, 2 * amount); });
  LpRow row{constraint, thin(*constraint.row, core_, domain_, coefficients_)};
  for (const auto& [site, multiple] : row.thinning) {
    row.shift += multiple * instance_.requirement().degree(site);
    if (!domain_.exact_degree_everywhere(site)) into.put(site, multiple);
  }
  coefficients_.drain([&](int edge, int value) {
    if (edge < constant_links_) {
      row.shift += value;
    } else {
      into.put(column_of_edge(edge), value);
    }
  });
  const double rhs = 2.0 * constraint.rhs - row.shift;
  into.close(constraint.sign > 0 ? rhs : -Simplex::unbounded, constraint.sign > 0 ? Simplex::unbounded : rhs);
  return row;
}

void Relaxation::add_constraints(const std::vector<Constraint>& constraints, const Deadline& deadline) {
  SparseVectors vectors;
  for (const Constraint& constraint : constraints) {
    if (deadline.passed()) break;
    rows_.push_back(compile(constraint, vectors));
  }
  simplex_.add_rows(vectors);
}

void Relaxation::add_rows(const std::vector<Row>& rows, const Deadline& deadline) {
  std::vector<Constraint> constraints;
  constraints.reserve(rows.size());
  for (const Row& row : rows) constraints.push_back({row, row->rhs()});
  add_constraints(constraints, deadline);
}

template <class Drop>
void Relaxation::remove_rows_if(Drop drop) {
  std::vector<int> dropped;
  std::size_t kept = 0;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    if (drop(rows_[row], sites_ + static_cast<int>(row))) {
      dropped.push_back(sites_ + static_cast<int>(row));
    } else {
      std::swap(rows_[kept++], rows_[row]);
    }
  }
  rows_.resize(kept);
  simplex_.remove_rows(dropped);
}

void Relaxation::enter(const std::vector<Constraint>& branches, const WarmStart* start) {
  std::unordered_set<const ValidInequality*> wanted;
  if (start != nullptr) {
    for (const Row& row : start->rows) wanted.insert(row.get());
  }
  std::vector<Constraint> missing = branches;
  remove_rows_if([&](const LpRow& row, int) {
    const Constraint& held = row.constraint;
    if (held.depth < 0) return start != nullptr && wanted.erase(held.row.get()) == 0;
    return std::erase_if(missing, [&](const Constraint& branch) {
             return branch.row == held.row && branch.depth == held.depth && branch.sign == held.sign &&
                    branch.rhs == held.rhs;
           }) == 0;
  });

  std::vector<int> needed;
  for (int link = 0; link < domain_.size(); ++link) {
    if (domain_.choice(link) == Choice::in) needed.push_back(link);
  }
  if (start != nullptr) {
    for (const Edge& link : start->basic) needed.push_back(domain_.include(link));
    for (const Edge& link : start->at_one) needed.push_back(domain_.include(link));
    for (const Row& row : start->rows) {
      if (wanted.contains(row.get())) missing.push_back({row, row->rhs()});
    }
  }
  add_columns(needed);
  add_constraints(missing);

  for (int site = 0; site < sites_; ++site)
    simplex_.set_bounds(site, 0, domain_.exact_degree(site) ? 0 : largest_surplus);
  for (int column = 0; column < std::ssize(columns_); ++column) {
    const Choice choice = domain_.choice(columns_[column].link);
    simplex_.set_bounds(sites_ + column, choice == Choice::in ? 1 : 0, choice == Choice::out ? 0 : 1);
  }
  if (start != nullptr && !start->basic_surplus.empty()) restore(*start);
}

void Relaxation::restore(const WarmStart& start) {
  using Place = Simplex::Place;
  for (int site = 0; site < sites_; ++site) {
    simplex_.place_column(site, start.basic_surplus[site] ? Place::basic : Place::at_lower);
    simplex_.place_row(site, start.basic_degree_row[site]);
  }
  for (int column = 0; column < std::ssize(columns_); ++column) simplex_.place_column(sites_ + column, Place::at_lower);
  for (const auto& [links, place] :
       {std::pair(&start.basic, Place::basic), std::pair(&start.at_one, Place::at_upper)}) {
    for (const Edge& link : *links) {
      const int index = domain_.find(link.id);
      if (index < 0 || column_of_[index] < 0) continue;
      simplex_.place_column(sites_ + column_of_[index], place);
      columns_[column_of_[index]].age = 0;
    }
  }
  for (int row = 0; row < std::ssize(rows_); ++row) {
    const int depth = rows_[row].constraint.depth;
    const auto& binding = start.binding_depths;
    simplex_.place_row(sites_ + row, depth >= 0 && std::find(binding.begin(), binding.end(), depth) == binding.end());
    rows_[row].age = 0;
  }
}

WarmStart Relaxation::warm_start() const {
  WarmStart start;
  for (int site = 0; site < sites_; ++site) {
    start.basic_surplus.push_back(simplex_.column_place(site) == Simplex::Place::basic);
    start.basic_degree_row.push_back(simplex_.row_is_basic(site));
  }
  for (int edge = constant_links_; edge < core_.edge_count(); ++edge) {
    const Simplex::Place place = simplex_.column_place(column_of_edge(edge));
    if (place == Simplex::Place::at_lower) continue;
    (place == Simplex::Place::basic ? start.basic : start.at_one).push_back(core_.edge(edge));
  }
  for (int row = 0; row < std::ssize(rows_); ++row) {
    const Constraint& constraint = rows_[row].constraint;
    if (simplex_.row_is_basic(sites_ + row)) continue;
    if (constraint.depth < 0) {
      start.rows.push_back(constraint.row);
    } else {
      start.binding_depths.push_back(constraint.depth);
    }
  }
  return start;
}

bool Relaxation::add_attractive(const Valuation& valuation) {
  column_of_.resize(domain_.size(), -1);
  const Wide noticeable = -Grid(valuation.multipliers.exponent).below(1e-7 / scale_);
  std::vector<int> attractive;
  for (int link = 0; link < std::ssize(valuation.reduced); ++link) {
    if (valuation.reduced[link] < noticeable && column_of_[link] < 0 && domain_.choice(link) == Choice::free) {
      attractive.push_back(link);
    }
  }
  // Far from the optimum nearly every link is attractive, and a few of them are enough.
  const auto most = std::min<std::ptrdiff_t>(std::ssize(attractive), 2 * std::ptrdiff_t{sites_} + 50);
  std::partial_sort(attractive.begin(), attractive.begin() + most, attractive.end(),
                    [&](int a, int b) { return valuation.reduced[a] < valuation.reduced[b]; });
  attractive.resize(most);
  add_columns(attractive);
  return !attractive.empty();
}

void Relaxation::drop_idle(int row_age, int column_age) {
  std::vector<int> idle;
  for (int column = 0; column < std::ssize(columns_); ++column) {
    const bool unused = simplex_.column_place(sites_ + column) == Simplex::Place::at_lower &&
                        domain_.choice(columns_[column].link) != Choice::in;
    columns_[column].age = unused ? columns_[column].age + 1 : 0;
    if (columns_[column].age > column_age) idle.push_back(sites_ + column);
  }
  remove_rows_if([&](LpRow& row, int index) {
    row.age = simplex_.row_is_basic(index) ? row.age + 1 : 0;
    return row.age > row_age && row.constraint.depth < 0;
  });
  if (idle.size() * 10 < columns_.size()) return;
  simplex_.remove_columns(idle);
  std::erase_if(columns_, [&](const Column& column) { return column.age > column_age; });
  index_columns();
}

Simplex::Outcome Relaxation::solve(double cutoff, const Deadline& deadline) {
  return simplex_.solve((cutoff - constant_) * scale_, deadline);
}

Support Relaxation::support() const {
  std::vector<Edge> links;
  std::vector<double> x;
  for (int edge = 0; edge < core_.edge_count(); ++edge) {
    const double value = edge < constant_links_ ? 1 : simplex_.value(column_of_edge(edge));
    if (value <= integrality) continue;
    links.push_back(core_.edge(edge));
    x.push_back(is_fractional(value) ? value : 1);
  }
  return {sites_, instance_.requirement(), std::move(links), std::move(x)};
}

std::vector<RowWithSlack> Relaxation::rows_with_slack() const {
  std::vector<RowWithSlack> rows;
  for (int index = 0; index < std::ssize(rows_); ++index) {
    const LpRow& row = rows_[index];
    if (row.constraint.depth >= 0) continue;
    rows.push_back({row.constraint.row, (simplex_.activity(sites_ + index) + row.shift) / 2 - row.constraint.rhs});
  }
  return rows;
}

std::vector<Edge> Relaxation::column_links() const {
  return {core_.edges().begin() + constant_links_, core_.edges().end()};
}

Multipliers Relaxation::multipliers(const Cutoff& cutoff) const {
  std::vector<double> duals = simplex_.duals();
  for (double& dual : duals) dual /= scale_;
  for (int site = 0; site < sites_; ++site) duals[site] += head_start_[site];
  return to_multipliers(std::move(duals), cutoff);
}

Multipliers Relaxation::infeasibility_multipliers(const Cutoff& cutoff) const {
  std::vector<double> ray = simplex_.infeasibility_multipliers();
  double largest = 1e-9;
  for (const double entry : ray) largest = std::max(largest, std::abs(entry));
  for (double& entry : ray) entry = entry / largest * 1e6 * dearest_;
  return to_multipliers(std::move(ray), cutoff);
}

// Undoes the thinning: a row's dual also counts, λ times, against each of its sites' degree rows.
Multipliers Relaxation::to_multipliers(std::vector<double> duals, const Cutoff& cutoff) const {
  double largest = 0;
  for (double& dual : duals) {
    if (!std::isfinite(dual)) dual = 0;
    largest = std::max(largest, std::abs(dual));
  }
  Multipliers result{grid_exponent(largest, cutoff, sites_), {}, {}};
  const auto on_grid = [&](double dual) { return std::llround(std::ldexp(dual, -result.exponent)); };

  std::vector<Wide> degrees(sites_);
  for (int site = 0; site < sites_; ++site) degrees[site] = on_grid(duals[site]);
  for (int row = 0; row < std::ssize(rows_); ++row) {
    const Constraint& constraint = rows_[row].constraint;
    const std::int64_t value = on_grid(duals[sites_ + row]);
    if (value * constraint.sign <= 0) continue;
    result.terms.push_back({constraint, 2 * value * constraint.sign});
    for (const auto& [site, multiple] : rows_[row].thinning) degrees[site] -= Wide{value} * multiple;
  }
  constexpr Wide limit = Wide{1} << 61U;
  for (int site = 0; site < sites_; ++site) {
    const Wide least = domain_.exact_degree(site) ? -limit : 0;
    result.degrees.push_back(static_cast<std::int64_t>(std::clamp(degrees[site], least, limit)));
  }
  return result;
}

void Relaxation::probe(std::vector<BranchTrial>& trials, int iterations, double cutoff, const Deadline& deadline) {
  std::vector<Simplex::Probe> probes;
  SparseVectors sums;
  for (const BranchTrial& trial : trials) {
    const Branch& branch = trial.branch;
    if (branch.set) {
      const int column = simplex_.columns() + sums.size();
      const double at_most = 2.0 * branch.at_most - compile({branch.set}, sums).shift;
      sums.lower.back() = -largest_surplus;
      sums.upper.back() = largest_surplus;
      probes.push_back({column, at_most, at_most + 2});
    } else {
      probes.push_back({column_of_edge(core_.find(branch.link)), 0, 1});
    }
  }
  simplex_.probe(probes, sums, iterations, (cutoff - constant_) * scale_, deadline);
  for (std::size_t index = 0; index < trials.size(); ++index) {
    trials[index].first = probes[index].first / scale_;
    trials[index].second = probes[index].second / scale_;
  }
}

}  // namespace kconnect
