// The claim "no design costs less than `bound`", as seen by a search that leaves out the fixed links' cost.
#pragma once

#include <gmpxx.h>

#include <cmath>
#include <cstdint>

#include "model/instance.hpp"
#include "proof/require.hpp"

namespace kconnect::proof {

/// The sum of the negative costs. Instance::offset() is rounded.
inline mpq_class exact_offset(const Instance& instance) {
  mpq_class sum;
  for (const Link& link : instance.always()) sum += link.existing ? 0 : link.cost;
  return sum;
}

class Claim {
 public:
  /// No claim is this many units, so a cost above it may be lowered to it.
  static constexpr double most_units = 0x1p112;

  Claim(const Instance& instance, double bound)
      : bound_(bound), offset_(exact_offset(instance)), strict_(instance.integer_costs()) {
    // An integer is at least `bound` as soon as it exceeds the largest integer below that.
    target_ = (strict_ ? mpq_class(std::ceil(bound)) - 1 : mpq_class(bound)) - offset_;
  }

  [[nodiscard]] bool reached_by(const mpq_class& cost) const { return strict_ ? cost > target_ : cost >= target_; }

  /// The fewest units of 2^exponent that reach a claim which 0 does not.
  [[nodiscard]] Wide units(int exponent) const {
    const mpq_class unit = exponent >= 0 ? mpq_class(mpq_class(1) << exponent) : mpq_class(mpq_class(1) >> -exponent);
    mpz_class count(mpq_class(target_ / unit));
    if (!reached_by(count * unit)) ++count;
    require(count < most_units, "the unit 2^{} is too small for the claim", exponent);
    const mpz_class high = count >> 64;
    const mpz_class low = count - (high << 64);
    return (static_cast<Wide>(high.get_ui()) << 64) + low.get_ui();
  }

  /// Rejects a proof that got only as far as `cost`.
  [[noreturn]] void fall_short(const char* what, double cost) const {
    throw Rejection(fmt::format("{} proves only {}, not the claimed bound {}", what, cost + offset_.get_d(), bound_));
  }

 private:
  double bound_;
  mpq_class offset_;
  bool strict_;
  mpq_class target_;
};

}  // namespace kconnect::proof
