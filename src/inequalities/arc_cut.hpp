// The cuts of the oriented model (model/orientation.hpp) by which a served site is reached, for a set W of sites:
//   entering   2y(δ⁻(W)) + z(δ(W)) ≥ 2   if W has a served site and not its root
//   leaving    2y(δ⁺(W)) + z(δ(W)) ≥ 2   if W has a root and not all of its served sites
// Without ring links they are halved. The cuts on ring links alone are plain ones: see partition.hpp.
#pragma once

#include <cstdint>
#include <vector>

#include "inequalities/storage.hpp"

namespace kconnect {

class ArcCut final : public ValidInequality {
 public:
  enum class Way : std::uint8_t { entering, leaving };

  /// Of sites as they are before they are split.
  ArcCut(const Requirement& requirement, Way way, std::vector<int> set);
  static Row load(const Requirement& requirement, RowReader& in);

  [[nodiscard]] int coefficient(int label, int other_label) const override {
    return label == 0 || other_label == 0 ? share(label + other_label) : 0;
  }
  [[nodiscard]] int share(int label) const override {
    return label == ring_label ? 1 : label == 0 || label == silent_label() ? 0 : rhs_;
  }
  [[nodiscard]] int silent_label() const override { return way_ == Way::entering ? tail_label : head_label; }

  void save(RowWriter& out) const override;
  void certify(RowWriter& out) const override;

 private:
  static constexpr int tail_label = first_part_label;
  static constexpr int head_label = first_part_label + 1;
  static constexpr int ring_label = first_part_label + 2;

  [[nodiscard]] bool same_description(const ValidInequality& other) const override;

  Way way_;
};

/// The cut that enters this set, described by its smaller side.
Row make_arc_cut(const Requirement& requirement, std::vector<int> set);
/// The cut around this set on the links of an instance with Needs or, if it is oriented, on its ring links.
Row make_ring_cut(const Requirement& requirement, std::vector<int> set, std::vector<int> failed = {});

}  // namespace kconnect
