// When to look for better designs of an instance with Needs: see primal.hpp.
#pragma once

#include <cstdint>
#include <memory>
#include <random>
#include <vector>

#include "search/context.hpp"

namespace kconnect {

class PathPrimal {
 public:
  PathPrimal(Context& context, std::uint64_t seed, Tally& tally) : context_(context), tally_(tally), random_(seed) {}

  void open(const Deadline& deadline);
  /// `lp_work` is that of the LP so far.
  void beside_lp(const Support& support, double lp_work, bool now, const Deadline& deadline);
  void while_idle(const Deadline& deadline);

 private:
  /// Each returns its work, in the LP's unit.
  double round(const Support& support, std::int64_t kicks, const Deadline& deadline);
  double recombine(const Deadline& deadline);
  double kick(std::int64_t kicks, const Deadline& deadline);
  [[nodiscard]] std::vector<Edge> links_with(const std::vector<Edge>& more) const;
  [[nodiscard]] std::int64_t sites_on_rings() const;

  Context& context_;
  Tally& tally_;
  std::mt19937_64 random_;
  std::shared_ptr<const Support> last_rounded_;
  std::vector<Design> latest_;  // From rounding, the oldest first.
  double rounding_due_ = 0;     // In the LP's work.
  double kicks_due_ = 0;
};

}  // namespace kconnect
