// Rows that cut off designs, but none from which no link can be dropped; so an optimum is left. With a an arc and ā its
// reverse, in the oriented model (model/orientation.hpp):
//   one way    y(a) + y(ā) ≤ 1
//   through    y(δ⁻(v)) ≥ y(a) + y(ā) for a link at any site v but a root; y(δ⁺(v)) ≥ y(a) + y(ā) for one at a relay
//   balance    y(δ⁺(v)) ≥ y(δ⁻(v)) at a relay of a group that needs only a tree
// and on links:
//   through    x(δ(v)) ≥ 2x(e) for a candidate e at a relay v
#pragma once

#include <vector>

#include "inequalities/storage.hpp"

namespace kconnect {

class LeanRow final : public ValidInequality {
 public:
  /// A link alone is one way, a site alone its balance, and both are `through`. If oriented, `site` is the tail or the
  /// head whose arcs count, and the link is either arc. Each list has at most one entry.
  LeanRow(const Requirement& requirement, std::vector<int> site, std::vector<Edge> link);
  static Row load(const Requirement& requirement, RowReader& in);

  [[nodiscard]] int coefficient(int label, int other_label) const override { return sign(label) + sign(other_label); }
  [[nodiscard]] int share(int label) const override { return label == added_label ? 1 : 0; }
  /// Keeps it out of parity rows, whose coefficients must not be negative.
  [[nodiscard]] int rank() const override { return 2; }

  void save(RowWriter& out) const override;
  void certify(RowWriter& out) const override;

 private:
  static constexpr int added_label = 1;
  static constexpr int subtracted_label = 2;
  static constexpr int watched_label = 3;  // The pool looks at a row again when the links at its sites change.

  static int sign(int label) { return label == added_label ? 1 : label == subtracted_label ? -1 : 0; }

  std::vector<int> site_;
  std::vector<Edge> link_;
};

}  // namespace kconnect
