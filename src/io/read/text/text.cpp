#include "io/read/text/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "io/read/text/unicode.hpp"
#include "kconnect/error.hpp"

namespace kconnect::reading {

std::string located(std::string_view file, int line, std::string_view cause) {
  if (line == 0) return fmt::format("{}: {}", printable(file), cause);
  return fmt::format("{}, line {}: {}", printable(file), line, cause);
}

void fail(std::string_view file, int line, std::string_view cause) { throw InputError(located(file, line, cause)); }

void limit_nesting(std::string_view file, int line, int depth) {
  if (depth > deepest_nesting) fail(file, line, fmt::format("nested deeper than the limit of {}", deepest_nesting));
}

void limit_size(std::string_view file, std::uintmax_t size) {
  if (size > largest_file)
    fail(file, 0, fmt::format("its content is larger than the limit of {} MiB", largest_file >> 20U));
}

void limit_length(std::string_view file, int line, std::string_view name) {
  if (name.size() <= longest_name) return;
  fail(file, line, fmt::format("{} is longer than the limit of {} bytes", quote(name), longest_name));
}

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const auto [code, size] = first_character(text);
    const bool control = code < 0x20 || (code >= 0x7F && code < 0xA0);
    const bool reorders = (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    if (size == 0 || control || reorders) {
      shown += fmt::format(fmt::runtime(reorders ? "\\u{:04x}" : "\\x{:02x}"), static_cast<unsigned>(code));
    } else {
      shown += text.substr(0, size);
    }
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return shown;
}

std::string quote(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::size_t end = 0;
  while (end < std::min(text.size(), longest)) end += std::max<std::size_t>(first_character(text.substr(end)).size, 1);
  return fmt::format("\"{}{}\"", printable(text.substr(0, end)), end < text.size() ? "..." : "");
}

std::string quote_some(const std::vector<std::string>& texts, std::size_t most) {
  std::string list;
  for (std::size_t i = 0; i < std::min(texts.size(), most); ++i) list += (i == 0 ? "" : ", ") + quote(texts[i]);
  if (texts.size() > most) list += fmt::format(" and {} more", texts.size() - most);
  return list;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::optional<bool> truth_value(std::string_view word) {
  if (is_among(word, "1 1.0 true yes y t ja wahr")) return true;
  if (is_among(word, "0 0.0 false no n f nein falsch")) return false;
  return std::nullopt;
}

std::string_view trim(std::string_view text) {
  constexpr std::array<std::string_view, 5> wide_blanks = {"\u00A0", "\u202F", "\u200B", "\u3000", "\uFEFF"};
  for (std::size_t before = text.size() + 1; text.size() < before;) {
    before = text.size();
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    if (text.empty() || (is_ascii(text.front()) && is_ascii(text.back()))) break;
    for (const std::string_view blank : wide_blanks) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

std::string lower(std::string_view text) {
  std::string lowered(text);
  for (char& c : lowered) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lowered;
}

std::string_view take_word(std::string_view& text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  std::size_t size = 0;
  while (size < text.size() && !is_blank(text[size])) ++size;
  const std::string_view word = text.substr(0, size);
  text.remove_prefix(size);
  return word;
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

bool is_among(std::string_view word, std::string_view words) {
  while (!words.empty()) {
    if (take_word(words) == word) return true;
  }
  return false;
}

LineIndex::LineIndex(std::string_view text) {
  for (auto at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) ends_.push_back(at);
}

int LineIndex::line_at(std::size_t offset) const {
  return 1 + static_cast<int>(std::lower_bound(ends_.begin(), ends_.end(), offset) - ends_.begin());
}

}  // namespace kconnect::reading
