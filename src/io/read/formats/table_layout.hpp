// What kind of table a file holds, found by trying each delimiter on its first rows.
#pragma once

#include <cstddef>

#include "io/read/network/network.hpp"
#include "io/read/text/table.hpp"

namespace kconnect::reading {

enum class TableKind { links, sites, shapes, names, matrix };  ///< `names` is one column of them.

struct TableLayout {
  TableKind kind = TableKind::links;
  Dialect dialect;
  std::size_t first_row = 0;  ///< Of Table::rows(); those before it are a title.
  bool has_header = true;
  bool has_row_names = true;  ///< For a matrix.
};

/// Throws InputError, naming the options that would settle it, if there is no telling.
TableLayout find_layout(const Text& text, const Context& context, bool must_be_matrix);

}  // namespace kconnect::reading
