#pragma once

#include <optional>

#include "kconnect/options.hpp"

namespace kconnect::cli {

/// A table on standard error with a row, marked *, for every better design. Between those, rows come after a tenth of
/// the time so far, but at most once a second and at least once a minute.
class ProgressLog {
 public:
  void operator()(const Progress& progress);

 private:
  std::optional<double> best_cost_;
  double next_row_at_ = 1;
  bool has_heading_ = false;
};

}  // namespace kconnect::cli
