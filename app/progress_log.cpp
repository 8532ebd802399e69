#include "progress_log.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "terminal.hpp"
#include "wording.hpp"

namespace kconnect::cli {

void ProgressLog::operator()(const Progress& progress) {
  const bool better = progress.cost && (!best_cost_ || *progress.cost < *best_cost_);
  if (!better && progress.seconds < next_row_at_) return;
  if (better) best_cost_ = progress.cost;
  next_row_at_ = progress.seconds + std::clamp(progress.seconds / 10, 1.0, 60.0);

  constexpr std::string_view row = "{:1} {:>8} {:>14} {:>14} {:>9} {:>9} {:>9}";
  if (!has_heading_) log_line(fmt::format(row, "", "seconds", "cost", "bound", "gap", "nodes", "open"));
  has_heading_ = true;
  const double cost = progress.cost.value_or(0);
  log_line(fmt::format(row, better ? "*" : "", fmt::format("{:.2f}", progress.seconds),
                       progress.cost ? amount(cost) : "-", amount(progress.bound),
                       cost == 0 ? "-" : percent((cost - progress.bound) / std::abs(cost)), progress.nodes,
                       progress.open));
}

}  // namespace kconnect::cli
