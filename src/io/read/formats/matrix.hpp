#pragma once

#include "io/read/formats/table_layout.hpp"
#include "io/read/network/network.hpp"
#include "io/read/text/table.hpp"

namespace kconnect::reading {

/// A symmetric table of costs, or one triangle of it. A pair whose cells are both empty cannot be linked.
Network read_matrix(const Text& text, const Table& table, const TableLayout& layout, Context& context);

}  // namespace kconnect::reading
