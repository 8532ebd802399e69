// The lifted SP-partition inequality, for odd k. An r-edge-connected multigraph on a series-parallel graph H of p + 1
// nodes has at least ⌈r/2⌉(p+1) - 1 edges (Didi Biha and Mahjoub). Here H is a fan: the path V1..Vp, each part also
// joined to the hub V0. Routing each link along a shortest path of H gives such a multigraph, so
//   Σ d(e) x(e) ≥ ⌈k/2⌉(p+1) - 1,  d(e) the hop distance in H between e's ends.
//
// Against node failures a site may be a gate: it lies in no part, but on an edge of H. A cut of H across that edge
// lets it fail, so it stands for one link on the edge, and its own links start from whichever end is nearer. Gates
// give the rows that sites along a line need: of many sites that are not neighbours, at most one is not bypassed.
#pragma once

#include <utility>
#include <vector>

#include "inequalities/partition.hpp"

namespace kconnect {

class SpPartition final : public ValidInequality {
 public:
  /// `gates[i]` lie between Vi and Vi+1, for i = 0 to p; Vp+1 is V0 again.
  SpPartition(const Requirement& requirement, const Parts& parts, const Parts& gates);
  static Row load(const Requirement& requirement, RowReader& in);

  [[nodiscard]] int coefficient(int label, int other_label) const override;
  [[nodiscard]] int share(int label) const override { return label == 0 ? 0 : 1; }

  void save(RowWriter& out) const override;
  void certify(RowWriter& out) const override;

  [[nodiscard]] Parts gates() const;

 private:
  [[nodiscard]] bool same_description(const ValidInequality& other) const override;
  /// The one or two parts that a label belongs to.
  [[nodiscard]] std::pair<int, int> homes(int label) const;

  int part_count_;
};

}  // namespace kconnect
