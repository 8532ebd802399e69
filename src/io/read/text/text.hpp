// What every reader needs to take text apart and to say where it is wrong.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace kconnect::reading {

constexpr std::size_t largest_file = std::size_t{512} << 20U;
constexpr int deepest_nesting = 100;
constexpr std::size_t longest_name = 1000;
constexpr std::size_t most_columns = 100'000;
constexpr std::size_t most_rows = 20'000'000;
constexpr int most_circuits = 100;

/// A decoded file: valid UTF-8, with \n for every line end.
struct Text {
  std::string file;  ///< For messages.
  std::string content;
};

/// "file, line 3: cause". Line 0 stands for the whole file.
std::string located(std::string_view file, int line, std::string_view cause);
/// Throws InputError.
[[noreturn]] void fail(std::string_view file, int line, std::string_view cause);
/// Throws InputError if `depth` is beyond the limit.
void limit_nesting(std::string_view file, int line, int depth);
/// The same for the bytes of a file, or of what it unpacks to.
void limit_size(std::string_view file, std::uintmax_t size);
/// The same for the length of a name, or of anything else that one mention in a file can have copied many times.
void limit_length(std::string_view file, int line, std::string_view name);

/// With control characters spelled out, so that a file cannot drive the terminal.
std::string printable(std::string_view text);
/// Printable, shortened and in quotation marks.
std::string quote(std::string_view text);
/// The first few, quoted, and the number of the others.
std::string quote_some(const std::vector<std::string>& texts, std::size_t most = 10);
/// "1 site", "2 sites".
std::string counted(std::size_t count, std::string_view noun);

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

/// What "yes", "f", "1" and the like mean, in lower case; nothing for any other word.
std::optional<bool> truth_value(std::string_view word);

/// Without blanks at either end, no-break and zero-width ones included.
std::string_view trim(std::string_view text);
/// ASCII letters only.
std::string lower(std::string_view text);
/// Removes the next run of non-blanks from `text` and returns it; empty at the end.
std::string_view take_word(std::string_view& text);
/// Removes the next line from `text` and returns it without its end.
std::string_view take_line(std::string_view& text);
/// Whether `word` is among the space-separated `words`.
bool is_among(std::string_view word, std::string_view words);

class LineIndex {
 public:
  explicit LineIndex(std::string_view text);
  /// The line, counted from 1, that holds this byte.
  [[nodiscard]] int line_at(std::size_t offset) const;

 private:
  std::vector<std::size_t> ends_;
};

}  // namespace kconnect::reading
