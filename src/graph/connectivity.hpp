// The connectivity test that every design must pass. It shares no code with the separators.
#pragma once

#include <optional>
#include <vector>

#include "kconnect/problem.hpp"
#include "kconnect/result.hpp"
#include "model/requirement.hpp"

namespace kconnect {

/// Fewer than k failures that split sites 0 to `sites` - 1 under these links, if there are any.
std::optional<Witness> find_weakness(int sites, const std::vector<Link>& links, const Requirement& requirement);

/// The sites whose failure alone splits their component.
std::vector<int> cut_nodes(int sites, const std::vector<Link>& links);

}  // namespace kconnect
