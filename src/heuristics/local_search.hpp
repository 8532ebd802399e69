// Iterated local search. A kick forces a small change on the design: it buys a link or two, or sells one at a loss.
// The descent (descent.hpp) settles the design round the forced links, then with them free again, and the result is
// undone if it is dearer. All of this is local, so a kick takes much the same time at any size.
//
// For k = 2 the flows that test an exchange are not local, but designs are nearly tours. So most kicks are then
// double bridges on a tour (tour.hpp), and the general exchanges only finish it.
//
// Each site remembers the links with which recent descents left it, and a later call starts only from the sites that
// have others. Apart from the kicks, a call on a design close to an earlier one takes little more than reading it.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "graph/support.hpp"
#include "model/deadline.hpp"
#include "model/instance.hpp"

namespace kconnect {

/// Improves designs by local exchanges. Its work is counted in kicks, not seconds, so that a run is reproducible.
/// It keeps a reference to the instance; one object serves one thread.
class LocalSearch {
 public:
  /// Whether a descent also makes the exchanges that take long paths to test.
  enum class Reach : std::uint8_t { near, far };

  /// New links are drawn mainly from `candidates`, a sparse set of promising ones.
  LocalSearch(const Instance& instance, const std::vector<Edge>& candidates, std::uint64_t seed,
              Reach reach = Reach::far);
  ~LocalSearch();
  LocalSearch(const LocalSearch&) = delete;
  LocalSearch& operator=(const LocalSearch&) = delete;

  /// A design no dearer than `start`: a descent, then `kicks` local perturbations, each kept only if it pays.
  Design improve(const Design& start, std::int64_t kicks, const Deadline& deadline);

  /// A locally optimal design close to the fractional one that has `values` on `edges`, repaired where need be from
  /// the candidates and from `fallback`, a known design. Nothing if the deadline passes first.
  std::optional<Design> round(const std::vector<Edge>& edges, const std::vector<double>& values, const Design& fallback,
                              const Deadline& deadline);
  /// The same for a solution of the LP, whose fixed links are left out.
  std::optional<Design> round(const Support& support, const Design& fallback, const Deadline& deadline);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace kconnect
