// A {0,½} Chvátal-Gomory cut (Caprara and Fischetti): add up the degree rows of some sites, some other rows, and
// -x(e) ≥ -1 for some links; halve; round the coefficients and the right-hand side up.
#pragma once

#include <vector>

#include "inequalities/storage.hpp"

namespace kconnect {

class Parity final : public ValidInequality {
 public:
  /// Of `may_subtract`, which are distinct, only the links whose summed coefficient is odd give their bound.
  Parity(const Requirement& requirement, const std::vector<int>& sites, std::vector<Row> rows,
         const std::vector<Edge>& may_subtract);
  static Row load(const Requirement& requirement, RowReader& in);

  [[nodiscard]] int coefficient(int label, int other_label) const override {
    return (label_sum(label, other_label) + 1) / 2;
  }
  [[nodiscard]] int share(int label) const override { return labels_[label].share; }
  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] std::vector<Row> ingredients() const override { return rows_; }

  void save(RowWriter& out) const override;
  void certify(RowWriter& out) const override;

 private:
  /// Sites share a label if they do so in each of the rows, and both or neither give their degree row.
  struct Label {
    int degree = 0;
    int share = 0;
    int first = 0;  // Its range in origins_.
    int last = 0;
    // Most rows are cuts. Those among the first 64 rows are summed by counting bits.
    std::uint64_t inside = 0;
    std::uint64_t failed = 0;
  };
  struct Origin {
    int row;
    int label;
  };

  [[nodiscard]] bool same_description(const ValidInequality& other) const override;
  [[nodiscard]] std::vector<int> sites() const;
  void add_origin(Label& label, const Origin& origin);
  void label_sites(const std::vector<int>& sites);
  int subtract_bounds(const std::vector<Edge>& may_subtract);
  [[nodiscard]] int label_sum(int label, int other_label) const;

  std::vector<Row> rows_;
  std::vector<Edge> links_;  // By ascending id.
  std::vector<Label> labels_;
  std::vector<Origin> origins_;  // For each label, the other rows in which its sites have a label other than 0.
  int rank_ = 1;
};

}  // namespace kconnect
