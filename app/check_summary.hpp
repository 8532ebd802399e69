#pragma once

#include "kconnect/check.hpp"

namespace kconnect::cli {

/// To standard output: the verdict, and then the routes if there are any, else the weak points.
void print_check_summary(const Problem& problem, const CheckResult& result);

}  // namespace kconnect::cli
