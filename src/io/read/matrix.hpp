#pragma once

#include "io/read/network.hpp"
#include "io/read/table.hpp"
#include "io/read/table_layout.hpp"

namespace kconnect::reading {

/// A symmetric table of costs, or one triangle of it. A pair whose cells are both empty cannot be linked.
Network read_matrix(const Text& text, const Table& table, const TableLayout& layout, Context& context);

}  // namespace kconnect::reading
