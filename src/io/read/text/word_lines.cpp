#include "io/read/text/word_lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/read/text/number.hpp"

namespace kconnect::reading {

bool WordLines::next() {
  while (!later_.empty()) {
    const std::string_view whole = take_line(later_);
    ++line_;
    rest_ = trim(whole.substr(0, whole.find_first_of(end_marks_)));
    if (!rest_.empty() && comment_marks_.find(rest_.front()) == std::string_view::npos) return true;
  }
  return false;
}

std::string_view WordLines::take() {
  rest_ = trim(rest_);
  if (!rest_.starts_with('"')) return take_word(rest_);
  const std::size_t close = rest_.find('"', 1);
  if (close == std::string_view::npos) refuse("a quotation mark is opened and never closed");
  const std::string_view inner = rest_.substr(1, close - 1);
  rest_.remove_prefix(close + 1);
  return inner;
}

std::string_view WordLines::take_until(char mark) {
  const std::string_view before = rest_.substr(0, rest_.find(mark));
  rest_.remove_prefix(std::min(before.size() + 1, rest_.size()));
  return trim(before);
}

std::string_view WordLines::take_name(std::string_view what) {
  const std::string_view name = take();
  if (name.empty()) refuse(fmt::format("{} is missing", what));
  return name;
}

double WordLines::take_number(std::string_view what) { return require_number(take(), what, text_->file, line_); }

std::size_t WordLines::take_whole(std::string_view what, std::size_t least, std::size_t most) {
  const std::string_view word = take_name(what);
  const double value = plain_number(word).value_or(-1);
  if (value < static_cast<double>(least) || value > static_cast<double>(most) || value != std::floor(value)) {
    refuse(fmt::format("{} is {}, but must be a whole number from {} to {}", what, quote(word), least, most));
  }
  return static_cast<std::size_t>(value);
}

}  // namespace kconnect::reading
