// One problem of the campaign, and the ways in which it is solved. docs/campaign.md says how to add an option.
#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "kconnect/options.hpp"
#include "kconnect/problem.hpp"
#include "model/needs.hpp"

namespace kconnect::campaign {

/// What ends a solve early.
struct Stop {
  double time_limit = std::numeric_limits<double>::infinity();
  double gap = 0;
  int reports = 0;  ///< Options::stop is set by this call of Options::on_progress; 0 for never.
};

struct Run {
  Options options;           ///< But for the requirement, the files and the limits.
  bool certified = true;     ///< Without a certificate the solver may take steps that it could not prove.
  std::optional<Stop> stop;  ///< A second solve then resumes from the checkpoint.
};

struct Case {
  Problem problem;
  int k = 2;
  Failures failures = Failures::node;
  std::vector<Run> runs;

  [[nodiscard]] int sites() const { return static_cast<int>(problem.sites.size()); }
  [[nodiscard]] bool general() const { return !is_plain(problem, k, failures) || greatest_need(problem, k) != k; }
};

}  // namespace kconnect::campaign
