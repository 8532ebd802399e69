// An outside judge for small problems. It lists every cut under every set of failed sites straight from the
// definition, and enumerates designs as bit sets. It shares only the formulas of distance with the library.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "kconnect/options.hpp"
#include "kconnect/problem.hpp"

namespace kconnect::testing {

/// The listed links without loops, then the pairs that the metric prices.
std::vector<Link> every_link(const Problem& problem);

/// For at most 64 links and about a dozen sites.
class Enumeration {
 public:
  using Design = std::uint64_t;  ///< Bit i stands for link i.

  Enumeration(int sites, std::vector<Link> links, int k, Failures failures);
  /// Under the problem's needs, supplies, reliable sites and best effort. `k` is the need of a site that states none.
  Enumeration(const Problem& problem, std::vector<Link> links, int k, Failures failures);

  [[nodiscard]] Design everything() const;
  [[nodiscard]] bool survives(Design design) const;
  /// The least cost of a design that survives; nothing if there is none.
  [[nodiscard]] std::optional<long double> optimum() const;

 private:
  struct Cut {
    Design links = 0;
    int needed = 0;
  };

  Enumeration(int sites, std::vector<Link> links);
  [[nodiscard]] Design between(unsigned side, unsigned other_side) const;
  [[nodiscard]] int count(Design links) const;
  void add_cuts(unsigned failed, int needed);
  void add_needed_cuts(const Problem& problem, int k, unsigned failed);
  void add_owed_cuts(const Problem& problem, int k, unsigned failed, const Link* failed_link, bool with_parallel);
  [[nodiscard]] long double degree_bound(Design taken, Design open) const;
  void search(Design taken, Design open, long double cost, long double& best) const;

  int sites_;
  std::vector<Link> links_;
  int k_ = 0;  // Of every site.
  bool enough_sites_ = true;
  std::vector<Design> bundles_;  // Parallel links that fail as one.
  std::vector<Cut> cuts_;
  std::vector<Design> stars_;
  std::vector<int> cheapest_first_;
};

/// The problem in full, to reproduce a failure from.
std::string describe(const Problem& problem, const Options& options);

}  // namespace kconnect::testing
