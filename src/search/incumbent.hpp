#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <mutex>

#include "lp/multipliers.hpp"
#include "model/instance.hpp"
#include "search/accounts.hpp"

namespace kconnect {

/// The best design so far, for all threads. Nothing gets in without passing the independent connectivity test.
class Incumbent {
 public:
  Incumbent(const Instance& instance, Design first);

  /// True if the design is better, and so kept. Throws InternalError if it is better but no design at all.
  bool offer(Design design);

  [[nodiscard]] std::shared_ptr<const Design> design() const;
  [[nodiscard]] double cost() const { return cost_; }
  [[nodiscard]] Cutoff cutoff() const;
  /// Whether this bound proves the design optimal.
  [[nodiscard]] bool optimal_with(double bound) const {
    const double cost = cost_;
    return cost - bound <= accounts_.optimal_gap(cost);
  }

  std::function<void()> on_improvement;

 private:
  const Instance& instance_;
  Accounts accounts_;
  mutable std::mutex mutex_;
  std::shared_ptr<const Design> design_;
  std::atomic<double> cost_;
};

/// Throws InternalError unless these are distinct candidates that, with the fixed links, meet the requirement.
void require_design(const Instance& instance, const Design& design);

}  // namespace kconnect
