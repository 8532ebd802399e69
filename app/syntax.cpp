#include "syntax.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "kconnect/error.hpp"

namespace kconnect::cli {
namespace {

template <class Number>
bool parse_all_of(const std::string& text, Number& number) {
  const char* end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, number);
  return parsed.ec == std::errc{} && parsed.ptr == end;
}

/// An empty name usually comes from an unset shell variable, and must not pass for "no file".
std::filesystem::path file_name(const std::string& text) {
  if (text.empty()) throw InputError("the file name is empty");
  return text;
}

}  // namespace

Syntax::Syntax(std::string name, std::string purpose) : name_(std::move(name)), purpose_(std::move(purpose)) {}

void Syntax::group(std::string heading) { group_ = std::move(heading); }

Option& Syntax::option(std::string names, std::string value, std::string help, Take take) {
  options_.push_back({std::move(names), std::move(value), std::move(help), std::move(take), group_});
  return options_.back();
}

Option& Syntax::text(std::string names, std::string value, std::string help, std::string& target) {
  return option(std::move(names), std::move(value), std::move(help), [&](const std::string& text) { target = text; });
}

Option& Syntax::file(std::string names, std::string help, std::filesystem::path& target) {
  return option(std::move(names), "FILE", std::move(help), [&](const std::string& text) { target = file_name(text); });
}

void Syntax::files(std::string names, std::string help, std::vector<std::filesystem::path>& target) {
  const auto append = [&](const std::string& text) { target.push_back(file_name(text)); };
  option(std::move(names), "FILE", std::move(help), append).repeats = true;
}

void Syntax::choice(std::string names, std::vector<std::string> choices, std::string help, Take take) {
  std::string value = fmt::format("{}", fmt::join(choices, "|"));
  option(std::move(names), std::move(value), std::move(help),
         [choices = std::move(choices), take = std::move(take)](const std::string& text) {
           if (std::find(choices.begin(), choices.end(), text) == choices.end()) {
             throw InputError(fmt::format("'{}' is not one of {}", text, fmt::join(choices, ", ")));
           }
           take(text);
         });
}

void Syntax::flag(std::string names, std::string help, bool& target) {
  option(std::move(names), "", std::move(help), [&](const std::string& /*nothing*/) { target = true; });
}

std::uint64_t whole_number(const std::string& text, std::uint64_t least, std::uint64_t most) {
  std::uint64_t number = 0;
  if (parse_all_of(text, number) && number >= least && number <= most) return number;
  throw InputError(fmt::format("'{}' is not a whole number of at least {} and at most {}", text, least, most));
}

double non_negative_number(const std::string& text) {
  double number = 0;
  if (parse_all_of(text, number) && number >= 0) return number;
  throw InputError(fmt::format("'{}' is not a number of at least 0", text));
}

}  // namespace kconnect::cli
