#pragma once

#include "kconnect/problem.hpp"
#include "kconnect/result.hpp"

namespace kconnect::cli {

/// The status first, then the links to buy or the reason why there are none. `k` is the need of a site that states
/// none.
void print_solve_summary(const Problem& problem, int k, const Result& result);

/// A table of what each part of the solver cost and found. It goes to standard error, which leaves --json intact.
void log_statistics(const Statistics& statistics);

}  // namespace kconnect::cli
