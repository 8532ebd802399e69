// The families in which a link counts 1 if it joins two parts V0..Vp of G - Z. With r = k - |Z|:
//   cut, node cut (p = 1)   x(δ(V1)) ≥ r
//   partition               x(δ(V0..Vp)) ≥ p if r = 1, since the parts stay connected; else ≥ ⌈(p+1)r/2⌉
//   F-partition             x(δ(V0..Vp) \ F) ≥ ⌈(pr - |F|)/2⌉ for F ⊆ δ(V0): half the sum of V1..Vp's cuts, rounded up
#pragma once

#include <vector>

#include "inequalities/storage.hpp"

namespace kconnect {

constexpr int partition_rhs(int p, int r) { return r == 1 ? p : ((p + 1) * r + 1) / 2; }

/// `parts` are V1..Vp. They and `failed` are disjoint, and leave at least one site for V0.
class Partition final : public ValidInequality {
 public:
  Partition(Part family, const Requirement& requirement, const Parts& parts, const std::vector<int>& failed,
            const std::vector<Edge>& f_links = {});
  static Row load(Part family, const Requirement& requirement, RowReader& in);

  [[nodiscard]] int coefficient(int label, int other_label) const override {
    return label != other_label && label != failed_label && other_label != failed_label ? 1 : 0;
  }
  [[nodiscard]] int share(int label) const override { return label >= first_part_label ? 1 : 0; }
  [[nodiscard]] int silent_label() const override { return failed_label; }

  void save(RowWriter& out) const override;
  void certify(RowWriter& out) const override;

 private:
  [[nodiscard]] std::vector<Edge> f_links() const;

  int part_count_;
};

/// Replaces `set` by the other sites outside `failed` if those are fewer, and says whether it did.
bool take_smaller_side(int sites, std::vector<int>& set, const std::vector<int>& failed);

/// The cut between `set` and the other sites outside `failed`, described by its smaller side.
Row make_cut(int sites, const Requirement& requirement, std::vector<int> set, const std::vector<int>& failed = {});

/// V1..Vp of a row whose first `count` part labels are parts.
Parts parts_of(const ValidInequality& row, int count);

}  // namespace kconnect
