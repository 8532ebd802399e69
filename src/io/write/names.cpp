#include "io/write/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <unordered_map>

#include "io/read/text/text.hpp"
#include "io/read/text/unicode.hpp"

namespace kconnect::writing {
namespace {

char32_t control_picture(char32_t code) {
  if (code == '\t' || code == '\n') return code;
  if (code < 0x20) return 0x2400 + code;
  if (code == 0x7F) return 0x2421;
  if ((code >= 0x80 && code < 0xA0) || code == 0xFFFE || code == 0xFFFF) return 0xFFFD;
  return code;
}

}  // namespace

std::string legible(std::string_view text, Controls controls) {
  std::string clean;
  while (!text.empty()) {
    const auto [code, size] = reading::first_character(text);
    reading::append_utf8(clean, controls == Controls::picture ? control_picture(code) : code);
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return clean;
}

std::vector<std::string> distinct_names(const std::vector<Site>& sites, Controls controls) {
  const bool exact = controls == Controls::keep;
  const auto cleaned = [&](const std::string& name) {
    const std::string text = legible(name, controls);
    return exact ? text : std::string(reading::trim(text));
  };
  std::unordered_map<std::string, int> copies;
  const auto key = [exact](const std::string& name) { return exact ? name : reading::visual_key(name); };
  const auto claim = [&](const std::string& name) { return copies.emplace(key(name), 1).second; };

  // Names that need no change choose first, so that none of them is displaced by one that was made up.
  std::vector<std::string> names(sites.size());
  for (std::size_t i = 0; i < sites.size(); ++i) {
    const std::string& name = sites[i].name;
    if (!name.empty() && cleaned(name) == name && claim(name)) names[i] = name;
  }
  for (std::size_t i = 0; i < sites.size(); ++i) {
    if (!names[i].empty()) continue;
    std::string wanted = cleaned(sites[i].name);
    if (wanted.empty()) wanted = std::to_string(i + 1);
    names[i] = wanted;
    while (!claim(names[i])) names[i] = fmt::format("{}#{}", wanted, ++copies[key(wanted)]);
  }
  return names;
}

}  // namespace kconnect::writing
