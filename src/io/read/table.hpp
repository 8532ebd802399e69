// Delimited text, split into cells as RFC 4180 has it, but forgiving blanks around them.
#pragma once

#include <deque>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/text.hpp"

namespace kconnect::reading {

struct Row {
  int line = 0;
  std::vector<std::string_view> cells;  ///< Trimmed. They view the text, or the table's own storage.
  bool commented = false;               ///< It starts with a # outside quotation marks.

  [[nodiscard]] std::string_view cell(std::size_t index) const { return index < cells.size() ? cells[index] : ""; }
  /// A # before a full row may as well belong to a name, unless a space follows it.
  [[nodiscard]] bool is_remark() const {
    return commented && (cells.size() == 1 || cells[0] == "#" || cells[0].starts_with("# "));
  }
  /// The number of cells up to the last that is not empty.
  [[nodiscard]] std::size_t filled_width() const;
};

class Table {
 public:
  /// Leaves out rows without content. The delimiter ' ' stands for any run of blanks.
  /// A sample of the first rows forgives faults, since the delimiter may be a wrong guess; the whole does not.
  Table(const Text& text, char delimiter, std::size_t sample = whole);
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;

  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  [[nodiscard]] char delimiter() const { return delimiter_; }

 private:
  static constexpr std::size_t whole = std::numeric_limits<std::size_t>::max();

  Row take_row();
  std::string_view take_quoted_cell();
  std::string_view take_bare_cell();
  void skip_padding();

  std::string_view file_;
  std::string_view rest_;
  int line_ = 1;
  char delimiter_;
  bool strict_;
  bool may_close_ = true;
  std::vector<Row> rows_;
  std::deque<std::string> unescaped_;
};

/// Takes off the apostrophe that keeps a spreadsheet from running a name as a formula.
std::string_view unguarded(std::string_view cell);

}  // namespace kconnect::reading
