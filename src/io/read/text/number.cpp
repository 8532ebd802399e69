#include "io/read/text/number.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <limits>

#include "io/read/text/unicode.hpp"
#include "io/read/text/units.hpp"

namespace kconnect::reading {
namespace {

char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

// A cell taken apart: -$1,234.5e3 or 12 km.
struct Written {
  std::string sign;
  std::string digits;  // With their marks.
  std::string exponent;
  std::string affix;
};

Written take_apart(std::string_view cell) {
  const std::string folded = loose_key(cell);
  std::string_view rest = folded;
  Written written;
  const auto take = [&](auto belongs) {
    const auto size = static_cast<std::size_t>(std::find_if_not(rest.begin(), rest.end(), belongs) - rest.begin());
    const std::string_view part = trim(rest.substr(0, size));
    rest.remove_prefix(size);
    return std::string(part);
  };
  const auto is_sign = [](char c) { return c == '-' || c == '+'; };
  const auto in_number = [](char c) { return is_digit(c) || c == '.' || c == ','; };
  written.sign = take(is_sign);
  written.affix = take([&](char c) { return !in_number(c) && !is_sign(c); });
  written.sign += take(is_sign);
  written.digits = take([&](char c) { return in_number(c) || c == ' ' || c == '\''; });
  if (rest.size() > 1 && rest[0] == 'e' && (is_digit(rest[1]) || is_sign(rest[1]))) {
    rest.remove_prefix(1);
    written.exponent = "e" + take([&](char c) { return is_digit(c) || is_sign(c); });
  }
  written.affix += trim(rest);
  return written;
}

// Groups must be regular, so that a date or a list is never taken for a number.
std::optional<double> value_of(const Written& written, char mark) {
  const std::string_view digits = written.digits;
  const std::string_view whole = digits.substr(0, digits.find(mark));
  const bool grouped = !std::all_of(whole.begin(), whole.end(), is_digit);
  if (grouped && (!is_digit(whole.front()) || whole.front() == '0')) return std::nullopt;
  std::string plain = written.sign;
  for (std::size_t i = 0; i < whole.size(); ++i) {
    if (grouped && is_digit(whole[i]) == ((whole.size() - i) % 4 == 0)) return std::nullopt;
    if (is_digit(whole[i])) plain += whole[i];
  }
  if (whole.size() < digits.size()) plain.append(".").append(digits.substr(whole.size() + 1));
  return plain_number(plain + written.exponent);
}

// Turns "3.7° W" into -3.7°.
void apply_compass_point(Written& written) {
  if (!written.sign.empty() || written.affix.empty() ||
      !is_among(written.affix.substr(written.affix.size() - 1), "n e s w"))
    return;
  const std::string_view before = trim(std::string_view(written.affix).substr(0, written.affix.size() - 1));
  if (!before.empty() && before != "°") return;
  if (written.affix.back() == 's' || written.affix.back() == 'w') written.sign = "-";
  written.affix = "°";
}

[[noreturn]] void refuse_number(std::string_view text, std::string_view what, std::string_view file, int line) {
  if (text.empty()) fail(file, line, fmt::format("{} is missing", what));
  fail(file, line, fmt::format("{} is {}, which is not a finite number", what, quote(text)));
}

}  // namespace

std::optional<double> plain_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  if (text.empty()) return std::nullopt;
  // Most costs are short integers, which are exact in a double and need none of from_chars' care.
  if (text.size() <= std::numeric_limits<double>::digits10 && std::ranges::all_of(text, is_digit)) {
    std::int64_t whole = 0;
    for (const char digit : text) whole = 10 * whole + (digit - '0');
    return static_cast<double>(whole);
  }
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
  return value;
}

double require_number(std::string_view text, std::string_view what, std::string_view file, int line) {
  if (const auto value = plain_number(text)) return *value;
  refuse_number(text, what, file, line);
}

bool looks_numeric(std::string_view cell) {
  if (cell.size() > longest_name) return false;
  if (plain_number(cell)) return true;
  if (std::all_of(cell.begin(), cell.end(), [](char c) { return is_ascii(c) && !is_digit(c); })) return false;
  const Written written = take_apart(cell);
  return (written.affix.empty() || !known_unit(written.affix).empty()) &&
         (value_of(written, '.') || value_of(written, ','));
}

void TableNumbers::observe(std::string_view cell, int line) {
  if (delimiter_ == 0 || cell.empty()) return;
  if (std::ranges::none_of(cell, [](char c) { return c == '.' || c == ','; })) {
    has_whole_ = has_whole_ || cell.find_first_of("123456789") != std::string_view::npos;
    return;
  }
  if (clear_.mark != 0 && cell.find(other_mark(clear_.mark)) == std::string_view::npos) return;
  const Written written = take_apart(cell);
  const bool point = value_of(written, '.').has_value();
  const bool comma = value_of(written, ',').has_value();
  if (!point && !comma) return;
  const char shown = written.digits.find(',') == std::string::npos ? '.' : ',';
  if (point && comma && !degrees_ && written.exponent.empty()) {
    if (doubtful_.mark != ',' && doubtful_.mark != shown) doubtful_ = {cell, line, shown};
    return;
  }
  const char only = point ? '.' : ',';
  const char mark = point && comma ? shown : only;
  if (clear_.mark == 0) clear_ = {cell, line, mark};
  if (clear_.mark == mark) return;
  fail(file_, line,
       fmt::format("{} and {} on line {} have different decimal marks", quote(cell), quote(clear_.cell), clear_.line));
}

char TableNumbers::decide_mark() {
  if (context_->from_cells && clear_.mark == 0 && doubtful_.mark != ',') return '.';
  const std::string& option = context_->options.decimal;
  if (clear_.mark != 0 && !context_->from_cells && !option.empty() && option[0] != clear_.mark) {
    context_->warn(file_, clear_.line,
                   fmt::format("{} shows another decimal mark than --decimal, which is not applied to this file",
                               quote(clear_.cell)));
  }
  if (clear_.mark != 0) return clear_.mark;
  if (!option.empty()) return option[0];
  if (doubtful_.mark == 0) return '.';
  // Spreadsheets put semicolons between cells where the comma is the decimal mark, and commas where it is not.
  const char usual = delimiter_ == ';' ? ',' : '.';
  if (doubtful_.mark == '.' && (delimiter_ == ',' || delimiter_ == ' ')) return '.';
  const std::string doubt =
      fmt::format("the '{}' in {} may be a decimal mark or group thousands", doubtful_.mark, quote(doubtful_.cell));
  if (doubtful_.mark != usual || (has_whole_ && delimiter_ != ';')) {
    fail(file_, doubtful_.line, doubt + "; name the decimal mark with --decimal . or --decimal ,");
  }
  context_->warn(file_, doubtful_.line, doubt + "; it is read as a decimal mark, unless --decimal names the other");
  return usual;
}

double TableNumbers::parse(std::string_view cell, std::string_view what, int line) {
  if (delimiter_ == 0) return require_number(trim(cell), what, file_, line);
  if (mark_ == 0) mark_ = decide_mark();
  if (mark_ == '.' || cell.find('.') == std::string_view::npos) {
    if (const auto value = plain_number(cell)) return *value;
  }
  Written written = take_apart(cell);
  if (degrees_) apply_compass_point(written);
  const std::string_view unit = known_unit(written.affix);
  const auto value = value_of(written, mark_);
  if (!value || unit.empty() != written.affix.empty()) refuse_number(cell, what, file_, line);
  if (unit_.empty()) unit_ = unit;
  if (!unit.empty() && unit != unit_) {
    fail(file_, line, fmt::format("{} is {}, but earlier values are in {}", what, quote(cell), unit_));
  }
  return *value;
}

}  // namespace kconnect::reading
