// The syntax of TSPLIB: lines of "KEYWORD : value", and sections of numbers.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "io/read/network/network.hpp"

namespace kconnect::reading {

/// A keyword's value or a section's numbers, and the line on which that starts.
struct TsplibPart {
  std::string_view text;
  int line = 0;
};

class TsplibFile {
 public:
  TsplibFile(const Text& text, Context& context);

  [[nodiscard]] std::size_t size() const { return text_->content.size(); }
  [[nodiscard]] bool has(std::string_view keyword) const { return parts_.contains(lower(keyword)); }
  [[nodiscard]] TsplibPart optional(std::string_view keyword) const;
  /// Throws InputError if it is missing.
  [[nodiscard]] TsplibPart required(std::string_view keyword) const;

 private:
  const Text* text_;
  std::map<std::string, TsplibPart> parts_;
  int last_line_ = 0;
};

/// The words of a section in which line breaks mean nothing.
class TsplibWords {
 public:
  explicit TsplibWords(TsplibPart part) : rest_(part) {}

  /// Empty at the end.
  std::string_view take();
  /// Of the last word taken.
  [[nodiscard]] int line() const { return rest_.line; }

 private:
  TsplibPart rest_;
};

}  // namespace kconnect::reading
