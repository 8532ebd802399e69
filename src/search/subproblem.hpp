// The search tree as immutable values, which workers share, checkpoints store and clusters send.
#pragma once

#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "lp/relaxation.hpp"

namespace kconnect {

/// One branching decision, and through `above` all that led to it.
struct Decision {
  std::shared_ptr<const Decision> above;
  Branch branch;
  bool second = false;
  std::shared_ptr<const Fixings> fixings;  ///< Found where the branch was made. May be null: they only save time.
};

struct Subproblem {
  std::shared_ptr<const Decision> last;  ///< Null at the root.
  double bound = 0;                      ///< Proved.
  double estimate = 0;                   ///< A guess at the bound that solving it will give.
  std::shared_ptr<const WarmStart> start;
  std::vector<double> objectives = {};  ///< Of the LPs so far, if it was put aside. Not saved.

  /// From the root down.
  [[nodiscard]] std::vector<const Decision*> decisions() const {
    std::vector<const Decision*> upward;
    for (const Decision* decision = last.get(); decision != nullptr; decision = decision->above.get()) {
      upward.push_back(decision);
    }
    return {upward.rbegin(), upward.rend()};
  }

  /// Names the node in every process: '0' for each first child on the way down, '1' for each second.
  [[nodiscard]] std::string address() const {
    std::string sides;
    for (const Decision* decision : decisions()) sides += decision->second ? '1' : '0';
    return sides;
  }
};

using Step = std::shared_ptr<const Multipliers>;

/// One visit to a node, as a certificate needs it. A node that was put aside and resumed has several.
struct Visit {
  std::string address;
  std::vector<Step> steps;
  std::optional<Branch> branch;
  double seconds = 0;
};

/// What came of working on a subproblem.
struct Outcome {
  double bound = 0;
  std::vector<Subproblem> open = {};  ///< None if it is closed, itself if it was put aside, or its two children.
  std::vector<Step> steps = {};       ///< They prove the bound and the fixings.
  std::optional<Branch> branch = {};
  double seconds = 0;
};

/// A search at rest, or a part of one.
struct Snapshot {
  Design design;
  std::vector<Subproblem> open;
  /// The least bound of a subproblem that is no longer open.
  double settled_bound = std::numeric_limits<double>::infinity();
  std::vector<Step> root_steps;  ///< Their fixings hold everywhere.
  std::optional<double> root_bound;
  std::int64_t nodes = 0;
  bool has_proof = false;
  std::vector<std::shared_ptr<const Visit>> proof;
  Design forced;  ///< Only once stored and read: the links that `design` and the bounds leave out.
};

}  // namespace kconnect
