#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/text/context.hpp"

namespace kconnect::reading {

/// A finite number as programs write it, and nothing else.
std::optional<double> plain_number(std::string_view text);
/// Throws InputError if `text` is not one. `what` names the value.
double require_number(std::string_view text, std::string_view what, std::string_view file, int line);

/// Whether a table's cell could be a number under either decimal mark.
bool looks_numeric(std::string_view cell);

/// Numbers as people write them in tables: either decimal mark, digit groups, a unit. "1.234" alone does not show
/// which mark is meant, so show all of a file's numbers to observe() before the first call of parse().
class TableNumbers {
 public:
  /// `delimiter` is the table's, or 0 for a format that has plain numbers only.
  TableNumbers(std::string_view file, char delimiter, Context& context)
      : file_(file), delimiter_(delimiter), context_(&context) {}

  void observe(std::string_view cell, int line);
  /// No degree is in the thousands, so any mark in one is the decimal mark.
  void expect_degrees() { degrees_ = true; }
  double parse(std::string_view cell, std::string_view what, int line);
  /// What the parsed cells had beside their digits.
  [[nodiscard]] std::string_view unit() const { return unit_; }

 private:
  struct Example {
    std::string_view cell;
    int line = 0;
    char mark = 0;
  };

  char decide_mark();

  std::string_view file_;
  char delimiter_;
  Context* context_;
  Example clear_;     ///< A number that shows its decimal mark.
  Example doubtful_;  ///< One whose only mark could as well group thousands.
  bool has_whole_ = false;
  bool degrees_ = false;
  char mark_ = 0;
  std::string_view unit_;
};

}  // namespace kconnect::reading
