// One worker's LP: a surplus column and a degree equation for each site, then columns for a core of the domain's links,
// then the rows in use. Links that are in every design have no column. Idle rows and columns are dropped.
#pragma once

#include <memory>
#include <vector>

#include "lp/pricing.hpp"
#include "lp/simplex.hpp"
#include "lp/thinning.hpp"

namespace kconnect {

/// A basis that any worker can start from; or only rows, if all else is empty.
struct WarmStart {
  std::vector<Row> rows;            ///< Those that bind.
  std::vector<int> binding_depths;  ///< Of the set branches that bind.
  std::vector<Edge> basic;
  std::vector<Edge> at_one;
  std::vector<bool> basic_surplus;
  std::vector<bool> basic_degree_row;
};

/// A disjunction: x(link) is 0 or 1; or, if there is a set, x(δ(set)) ≤ at_most or ≥ at_most + 1.
struct Branch {
  Edge link;
  Row set;
  int at_most = 0;
};

struct BranchTrial {
  Branch branch;
  double value = 0;  ///< Of the link or the cut, now.
  double first = 0;  ///< The estimated rise of the bound in each child.
  double second = 0;
};

class Relaxation {
 public:
  Relaxation(const Instance& instance, Domain& domain);

  /// Builds the LP anew on `links`, scaled for designs of about the cutoff's cost.
  void rebuild(const std::vector<Edge>& links, const Cutoff& cutoff);
  /// Whether that scale is still fine enough.
  [[nodiscard]] bool scaled_for(const Cutoff& cutoff) const;
  /// Takes on the domain's present choices and these set branches; and the rows and basis of `start`, if not null.
  void enter(const std::vector<Constraint>& branches, const WarmStart* start);
  [[nodiscard]] WarmStart warm_start() const;

  /// Adds them until the deadline passes.
  void add_rows(const std::vector<Row>& rows, const Deadline& deadline = {});
  /// Adds the domain's links of negative reduced cost; false if there is none.
  bool add_attractive(const Valuation& valuation);
  /// Call after a solve. Drops rows that have been slack, and columns that have been unused, for so many calls.
  void drop_idle(int row_age, int column_age);

  Simplex::Outcome solve(double cutoff, const Deadline& deadline);
  void forget_basis() { simplex_.forget_basis(); }
  [[nodiscard]] double objective() const { return simplex_.objective() / scale_ + constant_; }
  [[nodiscard]] Support support() const;
  [[nodiscard]] std::vector<RowWithSlack> rows_with_slack() const;
  [[nodiscard]] Multipliers multipliers(const Cutoff& cutoff) const;
  /// After `infeasible`: multipliers whose bound, on the core alone, lies far beyond the cutoff.
  [[nodiscard]] Multipliers infeasibility_multipliers(const Cutoff& cutoff) const;
  void probe(std::vector<BranchTrial>& trials, int iterations, double cutoff, const Deadline& deadline);

  [[nodiscard]] const LinkGraph& core() const { return core_; }
  [[nodiscard]] std::vector<Edge> column_links() const;
  [[nodiscard]] const Simplex& simplex() const { return simplex_; }

 private:
  struct LpRow {
    Constraint constraint;
    Thinning thinning = {};
    double shift = 0;  // The LP's activity is twice the row's, less this.
    int age = 0;
  };
  struct Column {
    int link;  // In the domain.
    int age = 0;
  };

  [[nodiscard]] int column_of_edge(int edge) const { return sites_ + edge - constant_links_; }
  LpRow compile(const Constraint& constraint, SparseVectors& into);
  void add_constraints(const std::vector<Constraint>& constraints, const Deadline& deadline = {});
  void add_columns(const std::vector<int>& links);
  void index_columns();
  template <class Drop>
  void remove_rows_if(Drop drop);
  void restore(const WarmStart& start);
  [[nodiscard]] Multipliers to_multipliers(std::vector<double> duals, const Cutoff& cutoff) const;

  const Instance& instance_;
  Domain& domain_;
  int sites_;
  Simplex simplex_;
  Evaluator evaluator_;
  SparseSum coefficients_;
  std::vector<LpRow> rows_;
  std::vector<Column> columns_;
  std::vector<int> column_of_;  // For each link of the domain: its place in columns_, or -1.
  LinkGraph core_;              // The links that have no column because they are always in, then the columns.
  int constant_links_ = 0;
  // Guessed duals of the degree rows, taken off the costs: the first basis then starts from them, not from 0.
  std::vector<double> head_start_;
  double constant_ = 0;
  double scale_ = 1;
  double dearest_ = 0;
};

}  // namespace kconnect
