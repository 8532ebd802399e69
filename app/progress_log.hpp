#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <utility>

#include "kconnect/options.hpp"

namespace kconnect::cli {

/// A table with a row, marked *, for every better design. Between those, rows come after a tenth of the time so far,
/// but at most once a second and at least once a minute.
class ProgressLog {
 public:
  explicit ProgressLog(std::function<void(std::string_view)> write_line) : write_line_(std::move(write_line)) {}

  void operator()(const Progress& progress);

 private:
  std::function<void(std::string_view)> write_line_;
  std::optional<double> best_cost_;
  double next_row_at_ = 1;
  bool has_heading_ = false;
};

}  // namespace kconnect::cli
