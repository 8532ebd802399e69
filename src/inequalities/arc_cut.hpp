// The cuts of the oriented model (model/orientation.hpp), for a set W of sites:
//   entering   y(δ⁻(W)) ≥ 1           if a site in W must be reached from one outside it
//   leaving    y(δ⁺(W)) ≥ 1           if one outside must be reached from one in W
//   crossing   y(δ(W)) ≥ 1 in G - z   if sites of need 2 lie on both sides, and z can fail
#pragma once

#include <cstdint>
#include <vector>

#include "inequalities/storage.hpp"

namespace kconnect {

class ArcCut final : public ValidInequality {
 public:
  enum class Way : std::uint8_t { entering, leaving, crossing };

  /// Of `sites` sites, before they are split into tails and heads.
  ArcCut(int sites, Way way, const std::vector<int>& set, const std::vector<int>& failed);
  static Row load(const Requirement& requirement, RowReader& in);

  [[nodiscard]] int coefficient(int label, int other_label) const override {
    return label == 0 || other_label == 0 ? share(label + other_label) : 0;
  }
  [[nodiscard]] int share(int label) const override { return label > failed_label && label != silent_label() ? 1 : 0; }
  [[nodiscard]] int silent_label() const override {
    return way_ == Way::crossing ? failed_label : way_ == Way::entering ? tail_label : head_label;
  }

  void save(RowWriter& out) const override;
  void certify(RowWriter& out) const override;

 private:
  static constexpr int tail_label = first_part_label;
  static constexpr int head_label = first_part_label + 1;

  [[nodiscard]] bool same_description(const ValidInequality& other) const override;

  int sites_;
  Way way_;
};

/// Described by its smaller side.
Row make_arc_cut(int sites, ArcCut::Way way, std::vector<int> set, const std::vector<int>& failed = {});

}  // namespace kconnect
