#include "io/read/text/table.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace kconnect::reading {
namespace {

// Spares nearly every cell the call.
std::string_view trimmed_cell(std::string_view cell) {
  const auto is_printable_ascii = [](char c) { return c > ' ' && c <= '~'; };
  return !cell.empty() && is_printable_ascii(cell.front()) && is_printable_ascii(cell.back()) ? cell : trim(cell);
}

}  // namespace

std::size_t Row::filled_width() const {
  std::size_t width = cells.size();
  while (width > 0 && cells[width - 1].empty()) --width;
  return width;
}

Table::Table(const Text& text, Dialect dialect, std::size_t sample)
    : scanner_(text, dialect, sample == whole), delimiter_(dialect.delimiter) {
  for (Row row; rows_.size() < sample && scanner_.next(row);) rows_.push_back(row);
}

bool RowScanner::next(Row& row) {
  while (!rest_.empty()) {
    take_row(row);
    if (row.filled_width() == 0) continue;
    if (++rows_ > most_rows) fail(file_, row.line, fmt::format("more rows than the limit of {}", most_rows));
    return true;
  }
  return false;
}

void RowScanner::skip_padding() {
  while (rest_.starts_with(' ') || (rest_.starts_with('\t') && dialect_.delimiter != '\t')) rest_.remove_prefix(1);
}

void RowScanner::take_row(Row& row) {
  skip_padding();
  row.line = line_;
  row.commented = rest_.starts_with('#');
  row.cells.clear();
  while (true) {
    row.cells.push_back(trimmed_cell(take_cell()));
    if (dialect_.delimiter == ' ') skip_padding();
    if (rest_.empty() || rest_.front() == '\n') break;
    if (row.cells.size() == most_columns) {
      if (strict_) fail(file_, row.line, fmt::format("more columns than the limit of {}", most_columns));
      break;
    }
    if (dialect_.delimiter != ' ') rest_.remove_prefix(1);
    skip_padding();
  }
  take_line(rest_);
  ++line_;
}

std::string_view RowScanner::take_cell() {
  if (rest_.starts_with('"') && may_close_) return take_quoted_cell();
  return rest_.starts_with('\'') && dialect_.single_quotes ? take_single_quoted_cell() : take_bare_cell();
}

std::string_view RowScanner::take_bare_cell() {
  const char delimiter = dialect_.delimiter;
  const char other = delimiter == ' ' ? '\t' : delimiter;
  std::size_t size = 0;
  while (size < rest_.size() && rest_[size] != delimiter && rest_[size] != '\n' && rest_[size] != other) ++size;
  const std::string_view cell = rest_.substr(0, size);
  rest_.remove_prefix(size);
  return cell;
}

std::string_view RowScanner::take_quoted_cell() {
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
  return unescaped(inner, '"');
}

// An apostrophe also starts 's-Hertogenbosch and guards '=A1, so it opens a cell only if the next one ends it.
std::string_view RowScanner::take_single_quoted_cell() {
  const auto next_mark = [&](std::size_t from) {
    while (from < rest_.size() && rest_[from] != '\'' && rest_[from] != '\n') ++from;
    return from;
  };
  std::size_t close = next_mark(1);
  while (rest_.substr(close).starts_with("''")) close = next_mark(close + 2);
  const std::string_view whole = rest_;
  if (rest_.substr(close).starts_with('\'')) {
    rest_.remove_prefix(close + 1);
    if (trim(take_bare_cell()).empty()) {
      met_single_quotes_ = true;
      return unescaped(whole.substr(1, close - 1), '\'');
    }
  }
  rest_ = whole;
  return take_bare_cell();
}

std::string_view RowScanner::unescaped(std::string_view inner, char mark) {
  if (inner.find(mark) == std::string_view::npos) return inner;
  std::string& cell = unescaped_.emplace_back();
  for (std::size_t i = 0; i < inner.size(); i += inner[i] == mark ? 2 : 1) cell += inner[i];
  return cell;
}

std::string_view unguarded(std::string_view cell) {
  if (!cell.starts_with('\'')) return cell;
  const std::size_t start = cell.find_first_not_of('\'');
  if (start == std::string_view::npos) return cell;
  return std::string_view("=+-@\t\n").find(cell[start]) == std::string_view::npos ? cell : cell.substr(1);
}

}  // namespace kconnect::reading
