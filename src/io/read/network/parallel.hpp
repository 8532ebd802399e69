#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace kconnect::reading {

using Group = std::vector<std::size_t>;

/// The sets of two or more links that have the same ends, in either order. Each set ascends, and so do their firsts.
std::vector<Group> parallel_groups(const std::vector<std::pair<int, int>>& ends, std::size_t sites);

}  // namespace kconnect::reading
