// Just enough Unicode to validate text and to tell when two spellings of a name look the same.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace kconnect::reading {

constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }

struct Character {
  char32_t code = 0;
  std::size_t size = 0;  ///< In bytes. 0 if the text does not start with valid UTF-8; `code` is then the first byte.
};

/// `text` must not be empty.
Character first_character(std::string_view text);
bool is_utf8(std::string_view text);
void append_utf8(std::string& text, char32_t code);

/// Equal for spellings that print alike: Latin accents as one character or two, and any kind of space.
std::string visual_key(std::string_view name);
/// Also ignores letter case (Latin, Greek, Cyrillic), stray spaces, full width, and the style of dashes and quotes.
std::string loose_key(std::string_view name);

}  // namespace kconnect::reading
