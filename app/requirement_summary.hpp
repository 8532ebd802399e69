// Needs, supplies and best effort in the words of a summary. `k` is the need of a site that states none.
#pragma once

#include <vector>

#include "kconnect/problem.hpp"
#include "kconnect/result.hpp"

namespace kconnect::cli {

/// What the design survives, need by need, and how many relays it uses.
void print_service(const Problem& problem, int k, const Result& result);

/// The sites that best effort has left short, and why.
void print_unmet(const Problem& problem, const std::vector<Unmet>& all_unmet);

/// The options that would give a design where there is none, or leave fewer sites unmet.
void print_remedies(const Problem& problem, const Result& result);

}  // namespace kconnect::cli
