#include "io/write/names.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <unordered_map>
#include <utility>

namespace kconnect::writing {
namespace {

/// The first character of `text` and its length in bytes.
std::pair<char32_t, std::size_t> first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const std::pair<char32_t, std::size_t> single{lead, 1};
  if (lead < 0xC2 || lead > 0xF4) return single;
  std::size_t length = 2;
  char32_t least = 0x80;
  if (lead >= 0xE0) {
    length = lead >= 0xF0 ? 4 : 3;
    least = lead >= 0xF0 ? 0x10000 : 0x800;
  }
  if (text.size() < length) return single;
  char32_t code = lead & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if ((static_cast<unsigned char>(byte) & 0xC0U) != 0x80) return single;
    code = (code << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  if (code < least || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return single;
  return {code, length};
}

char32_t control_picture(char32_t code) {
  if (code == '\t' || code == '\n' || code == '\r') return code;
  if (code < 0x20) return 0x2400 + code;
  if (code == 0x7F) return 0x2421;
  if ((code >= 0x80 && code < 0xA0) || code == 0xFFFE || code == 0xFFFF) return 0xFFFD;
  return code;
}

/// For a character from U+0080 to U+FFFF.
void append_character(std::string& text, char32_t code) {
  if (code < 0x800) {
    text += static_cast<char>(0xC0U | (code >> 6U));
  } else {
    text += static_cast<char>(0xE0U | (code >> 12U));
    text += static_cast<char>(0x80U | ((code >> 6U) & 0x3FU));
  }
  text += static_cast<char>(0x80U | (code & 0x3FU));
}

}  // namespace

std::string legible(std::string_view text, Controls controls) {
  std::string clean;
  while (!text.empty()) {
    const auto [code, length] = first_character(text);
    const char32_t shown = controls == Controls::picture ? control_picture(code) : code;
    if (shown == code && (code < 0x80 || length > 1)) {
      clean += text.substr(0, length);
    } else {
      append_character(clean, shown);
    }
    text.remove_prefix(length);
  }
  return clean;
}

std::vector<std::string> distinct_names(const std::vector<Site>& sites, Controls controls) {
  std::vector<std::string> names(sites.size());
  std::unordered_map<std::string, int> copies;
  // Names that need no change choose first, so that none of them is displaced by one that was made up.
  for (std::size_t i = 0; i < sites.size(); ++i) {
    const std::string& name = sites[i].name;
    if (!name.empty() && legible(name, controls) == name && copies.emplace(name, 1).second) names[i] = name;
  }
  for (std::size_t i = 0; i < sites.size(); ++i) {
    if (!names[i].empty()) continue;
    const std::string wanted = sites[i].name.empty() ? std::to_string(i + 1) : legible(sites[i].name, controls);
    names[i] = wanted;
    while (!copies.emplace(names[i], 1).second) names[i] = fmt::format("{} ({})", wanted, ++copies[wanted]);
  }
  return names;
}

}  // namespace kconnect::writing
