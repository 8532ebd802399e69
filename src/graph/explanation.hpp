// Why a design has each of its links, and where a network is weak. `k` is the need of a site that states none.
#pragma once

#include <optional>
#include <vector>

#include "kconnect/problem.hpp"
#include "kconnect/result.hpp"

namespace kconnect {

/// Result::guards for a design that meets the requirement.
std::vector<std::optional<WeakPoint>> find_guards(const Problem& problem, const std::vector<Link>& design, int k,
                                                  Failures failures);

/// Each single failure that cuts a served site off, the worst first, whether or not best effort would excuse it.
std::vector<WeakPoint> find_weak_points(const Problem& problem, std::vector<Link> links, int k, Failures failures);

}  // namespace kconnect
