// When to look for better designs by exchanges in the whole network: see primal.hpp.
#pragma once

#include <memory>
#include <optional>
#include <random>

#include "heuristics/local_search.hpp"
#include "search/context.hpp"

namespace kconnect {

class ExchangePrimal {
 public:
  ExchangePrimal(Context& context, std::uint64_t seed, Tally& tally);

  void open(const Deadline& deadline);
  void beside_lp(const Support& support, const Relaxation& lp, bool now, const Deadline& deadline);
  void while_idle(const Deadline& deadline);

 private:
  struct Budget {
    double share;
    double due_at;  // The LP's work at which the heuristic may run again.
  };

  template <class Heuristic>
  void run_if_due(Budget& budget, double work, Heuristic heuristic);
  LocalSearch& local_search();
  void round(const Support& support, std::int64_t kicks, const Deadline& deadline);
  void kick(std::int64_t kicks, const Deadline& deadline);
  void resolve_neighbourhood(const Support& support, const std::vector<RowWithSlack>& rows, const Deadline& deadline);
  void offer(Part part, Design design);

  Context& context_;
  Tally& tally_;
  std::mt19937_64 random_;
  std::shared_ptr<const std::vector<Edge>> candidates_;
  std::optional<LocalSearch> local_search_;
  std::shared_ptr<const Support> last_rounded_;
  double spent_ = 0;
  Budget rounding_;
  Budget kicking_;
  Budget resolving_;
  int turn_ = 0;
};

}  // namespace kconnect
