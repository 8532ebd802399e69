// For formats in which a line is a statement, and blanks separate its words.
#pragma once

#include <string_view>

#include "io/read/text/text.hpp"

namespace kconnect::reading {

class WordLines {
 public:
  /// A line that starts with one of `comment_marks` is skipped, and so is what follows one of `end_marks`.
  WordLines(const Text& text, std::string_view comment_marks, std::string_view end_marks = "")
      : text_(&text), later_(text.content), comment_marks_(comment_marks), end_marks_(end_marks) {}

  /// Moves to the next line that says something; false at the end of the file.
  bool next();
  [[nodiscard]] int line() const { return line_; }
  /// What has not been taken of this line.
  [[nodiscard]] std::string_view rest() const { return trim(rest_); }

  /// Empty at the end of the line. Quotation marks hold several words together.
  std::string_view take();
  /// Takes the mark too, or else the rest of the line. Returns what came before it.
  std::string_view take_until(char mark);
  // These throw InputError, in which `what` names the value.
  std::string_view take_name(std::string_view what);
  double take_number(std::string_view what);
  std::size_t take_whole(std::string_view what, std::size_t least, std::size_t most);

  [[noreturn]] void refuse(std::string_view cause) const { fail(text_->file, line_, cause); }

 private:
  const Text* text_;
  std::string_view later_;
  std::string_view rest_;
  std::string_view comment_marks_;
  std::string_view end_marks_;
  int line_ = 0;
};

}  // namespace kconnect::reading
