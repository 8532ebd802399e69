// A design from which links are taken out and put back. It stays a design without the link uv exactly if k disjoint
// paths still join u and v, or, against node failures, if a parallel link is left. So each question is one local flow.
#pragma once

#include <vector>

#include "kconnect/problem.hpp"
#include "model/requirement.hpp"

namespace kconnect::polyhedral {

class ShrinkingDesign {
 public:
  /// At first every link is present. They must be a design.
  ShrinkingDesign(int sites, const std::vector<Link>& links, const Requirement& requirement);

  [[nodiscard]] bool has(int link) const { return capacity_[forward_arc(link)] > 0; }
  void set(int link, bool present);

  /// Whether the other links can stand in for this one, which is present, with `extra` paths to spare.
  bool can_spare(int link, int extra = 0);
  /// The links that stood in at the last can_spare() that held.
  [[nodiscard]] const std::vector<int>& stand_ins() const { return stand_ins_; }

 private:
  // Site v is arc 2v, from its entrance 2v to its exit 2v + 1. Each link is two more arcs; a ^ 1 is a's reverse.
  [[nodiscard]] int forward_arc(int link) const { return first_link_arc_ + 4 * link; }
  [[nodiscard]] int link_of(int arc) const { return (arc - first_link_arc_) / 4; }
  bool find_path(int from, int to);
  bool has_twin(int from, int to);

  Requirement requirement_;
  int first_link_arc_;
  std::vector<std::vector<int>> leaving_;
  std::vector<int> end_;
  std::vector<int> capacity_;
  std::vector<int> carrying_;
  std::vector<int> stand_ins_;
  std::vector<int> arrival_;
  std::vector<int> reached_;
};

}  // namespace kconnect::polyhedral
