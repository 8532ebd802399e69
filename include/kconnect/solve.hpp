#pragma once

#include "kconnect/options.hpp"
#include "kconnect/problem.hpp"
#include "kconnect/result.hpp"

namespace kconnect {

/// The cheapest design that stays connected under any k-1 failures. Solves in different threads are independent.
/// Throws InputError for a bad problem or option.
Result solve(const Problem& problem, const Options& options = {});

}  // namespace kconnect
