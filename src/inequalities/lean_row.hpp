// Rows that cut off designs, but none from which no link can be dropped; so an optimum is left. In the oriented model
// (model/orientation.hpp), with x(e) the sum of a link's lanes:
//   one way    x(e) ≤ 1
//   through    2y(δ⁻(v)) + z(δ(v)) ≥ 2x(e) for a link at any site v but a root, and likewise with δ⁺ at a relay;
//              z(δ(v)) ≥ 2z(e) for a link at any site
//   balance    y(δ⁺(v)) ≥ y(δ⁻(v)) at a relay
// Without ring links, the first kind of `through` is halved. On the links of an instance that is not oriented:
//   through    x(δ(v)) ≥ 2x(e) for a candidate e at a relay v
#pragma once

#include <vector>

#include "inequalities/storage.hpp"

namespace kconnect {

class LeanRow final : public ValidInequality {
 public:
  /// A link alone is one way, a site alone its balance, and both are `through`. If oriented, `site` is the tail, head
  /// or ring site whose lanes count, and the link is any of its lanes. Each list has at most one entry.
  LeanRow(const Requirement& requirement, std::vector<int> site, std::vector<Edge> link);
  static Row load(const Requirement& requirement, RowReader& in);

  [[nodiscard]] int coefficient(int label, int other_label) const override { return sign(label) + sign(other_label); }
  [[nodiscard]] int share(int label) const override { return label == subtracted_label ? 0 : label; }
  /// Keeps it out of parity rows, whose coefficients must not be negative.
  [[nodiscard]] int rank() const override { return 2; }

  void save(RowWriter& out) const override;
  void certify(RowWriter& out) const override;

 private:
  // Any other label is a coefficient.
  static constexpr int subtracted_label = 3;

  static int sign(int label) { return label == subtracted_label ? -1 : label; }

  std::vector<int> site_;
  std::vector<Edge> link_;
};

}  // namespace kconnect
