// Delimited text, split into cells as RFC 4180 has it, but forgiving blanks around them.
#pragma once

#include <deque>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/text/text.hpp"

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

struct Dialect {
  char delimiter = ',';       ///< ' ' stands for any run of blanks.
  bool single_quotes = true;  ///< They too may enclose a cell, within one line.
};

/// Gives one row at a time, and leaves out those without content.
class RowScanner {
 public:
  /// Unless `strict`, faults are forgiven, since the delimiter may be a wrong guess.
  RowScanner(const Text& text, Dialect dialect, bool strict = true)
      : file_(text.file), rest_(text.content), dialect_(dialect), strict_(strict) {}
  RowScanner(const RowScanner&) = delete;
  RowScanner& operator=(const RowScanner&) = delete;

  /// False at the end. The cells last as long as the text and the scanner do.
  bool next(Row& row);
  [[nodiscard]] bool met_single_quotes() const { return met_single_quotes_; }

 private:
  void take_row(Row& row);
  std::string_view take_cell();
  std::string_view take_bare_cell();
  std::string_view take_quoted_cell();
  std::string_view take_single_quoted_cell();
  std::string_view unescaped(std::string_view inner, char mark);
  void skip_padding();

  std::string_view file_;
  std::string_view rest_;
  Dialect dialect_;
  bool strict_;
  int line_ = 1;
  std::size_t rows_ = 0;
  bool may_close_ = true;
  bool met_single_quotes_ = false;
  std::deque<std::string> unescaped_;
};

/// Rows that are kept.
class Table {
 public:
  /// A sample of the first rows forgives faults; the whole does not.
  Table(const Text& text, Dialect dialect, std::size_t sample = whole);

  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  [[nodiscard]] char delimiter() const { return delimiter_; }

 private:
  static constexpr std::size_t whole = std::numeric_limits<std::size_t>::max();

  RowScanner scanner_;
  char delimiter_;
  std::vector<Row> rows_;
};

/// Takes off the apostrophe that keeps a spreadsheet from running a name as a formula.
std::string_view unguarded(std::string_view cell);

}  // namespace kconnect::reading
