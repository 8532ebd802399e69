#include "terminal.hpp"

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "io/write/names.hpp"
#include "kconnect/error.hpp"

namespace kconnect::cli {
namespace {

/// U+2028 to U+202E and U+2066 to U+2069 break a line, or reorder the rest of it.
bool starts_with_layout_control(std::string_view text) {
  if (text.size() < 3 || text[0] != '\xE2') return false;
  const auto last = static_cast<unsigned char>(text[2]);
  return (text[1] == '\x80' && last >= 0xA8 && last <= 0xAE) || (text[1] == '\x81' && last >= 0xA6 && last <= 0xA9);
}

}  // namespace

std::string printable(std::string_view text) {
  const std::string legible = writing::legible(text, writing::Controls::picture);
  std::string line;
  for (std::string_view rest = legible; !rest.empty(); rest.remove_prefix(1)) {
    if (starts_with_layout_control(rest)) {
      line += "\uFFFD";
      rest.remove_prefix(2);
    } else if (rest.front() == '\t') {
      line += "␉";
    } else if (rest.front() == '\n') {
      line += "␊";
    } else if (rest.front() == '\r') {
      line += "␍";
    } else {
      line += rest.front();
    }
  }
  return line;
}

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw InputError("standard output: cannot write: " + std::generic_category().message(errno));
  }
}

void print_line(std::string_view text) { print(printable(text) + '\n'); }

void log_line(std::string_view text) { std::fputs((printable(text) + '\n').c_str(), stderr); }

void log_error(std::string_view message) { log_line("error: " + std::string(message)); }

}  // namespace kconnect::cli
