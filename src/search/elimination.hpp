// Rules links out for good, in one worker's domain, by the reduced costs of the root's steps.
//
// The verifier applies each step once, in order. A step that is applied after a later one can fix more than it did in
// its turn, which the proof would not show. So a worker may repeat or skip steps, but never goes back.
#pragma once

#include <cstddef>
#include <limits>

#include "search/context.hpp"
#include "search/job.hpp"

namespace kconnect {

class Elimination {
 public:
  Elimination(const Context& context, const Domain& domain, Pricing& pricing, Tally& tally)
      : context_(context), domain_(domain), pricing_(pricing), tally_(tally) {}

  /// It cannot succeed while the gap is worth many links, and gains little until the gap has shrunk again.
  [[nodiscard]] bool worthwhile(double bound) const;
  /// At the root: applies the job's latest multipliers. True if the domain has changed.
  bool apply_latest(Job& job);
  /// Applies the steps that the root has handed in, against the present cutoff. True if the domain has changed.
  bool catch_up(Job& job);

 private:
  bool apply(const Valuation& valuation, const Deadline& deadline);

  const Context& context_;
  const Domain& domain_;
  Pricing& pricing_;
  Tally& tally_;
  std::size_t last_step_ = 0;                                   // Among the root's: the last that changed the domain.
  double last_room_ = std::numeric_limits<double>::infinity();  // Between bound and cutoff at the last try.
};

}  // namespace kconnect
