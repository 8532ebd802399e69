#include "io/read/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace kconnect::reading {

std::size_t Row::filled_width() const {
  std::size_t width = cells.size();
  while (width > 0 && cells[width - 1].empty()) --width;
  return width;
}

Table::Table(const Text& text, char delimiter, std::size_t sample)
    : file_(text.file), rest_(text.content), delimiter_(delimiter), strict_(sample == whole) {
  while (!rest_.empty() && rows_.size() < sample) {
    Row row = take_row();
    if (row.filled_width() == 0) continue;
    if (rows_.size() == most_rows) fail(file_, row.line, fmt::format("more rows than the limit of {}", most_rows));
    rows_.push_back(std::move(row));
  }
}

void Table::skip_padding() {
  while (rest_.starts_with(' ') || (rest_.starts_with('\t') && delimiter_ != '\t')) rest_.remove_prefix(1);
}

Row Table::take_row() {
  skip_padding();
  Row row{line_, {}, rest_.starts_with('#')};
  while (true) {
    const bool quoted = rest_.starts_with('"') && may_close_;
    row.cells.push_back(trim(quoted ? take_quoted_cell() : take_bare_cell()));
    if (delimiter_ == ' ') skip_padding();
    if (rest_.empty() || rest_.front() == '\n') break;
    if (row.cells.size() == most_columns) {
      if (strict_) fail(file_, row.line, fmt::format("more columns than the limit of {}", most_columns));
      break;
    }
    if (delimiter_ != ' ') rest_.remove_prefix(1);
    skip_padding();
  }
  take_line(rest_);
  ++line_;
  return row;
}

std::string_view Table::take_bare_cell() {
  const auto ends_cell = [&](char c) { return c == delimiter_ || c == '\n' || (c == '\t' && delimiter_ == ' '); };
  const std::string_view cell(rest_.begin(), std::find_if(rest_.begin(), rest_.end(), ends_cell));
  rest_.remove_prefix(cell.size());
  return cell;
}

std::string_view Table::take_quoted_cell() {
  std::size_t close = rest_.find('"', 1);
  while (close != std::string_view::npos && rest_.substr(close).starts_with("\"\"")) close = rest_.find('"', close + 2);
  if (close == std::string_view::npos) {
    if (strict_) fail(file_, line_, "a quotation mark is opened and never closed");
    may_close_ = false;
    return take_bare_cell();
  }
  const std::string_view inner = rest_.substr(1, close - 1);
  rest_.remove_prefix(close + 1);
  if (const std::string_view extra = trim(take_bare_cell()); strict_ && !extra.empty()) {
    fail(file_, line_, quote(extra) + " follows the quotation mark that ends a cell; write \"\" for one inside a cell");
  }
  line_ += static_cast<int>(std::count(inner.begin(), inner.end(), '\n'));
  if (inner.find('"') == std::string_view::npos) return inner;
  std::string& cell = unescaped_.emplace_back();
  for (std::size_t i = 0; i < inner.size(); i += inner[i] == '"' ? 2 : 1) cell += inner[i];
  return cell;
}

std::string_view unguarded(std::string_view cell) {
  const std::size_t start = cell.find_first_not_of('\'');
  if (start == 0 || start == std::string_view::npos) return cell;
  return std::string_view("=+-@\t\n").find(cell[start]) == std::string_view::npos ? cell : cell.substr(1);
}

}  // namespace kconnect::reading
