#include "io/read/formats/json_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <optional>
#include <tuple>
#include <utility>

namespace kconnect::reading {
namespace {

std::size_t end_of_string(std::string_view content, std::size_t open) {
  std::size_t at = open + 1;
  while (at < content.size() && content[at] != '"') at += content[at] == '\\' ? 2 : 1;
  return at;
}

// Python writes NaN and Infinity, which JSON lacks. As strings they do harm only where a number is needed.
std::optional<std::string> with_constants_quoted(std::string_view content) {
  if (content.find("NaN") == std::string_view::npos && content.find("Infinity") == std::string_view::npos) return {};
  std::string quoted;
  while (!content.empty()) {
    std::size_t size = content.front() == '"' ? std::min(end_of_string(content, 0) + 1, content.size()) : 1;
    std::string_view mark;
    for (const std::string_view constant : {"NaN", "Infinity", "-Infinity"}) {
      if (content.starts_with(constant)) std::tie(size, mark) = std::pair(constant.size(), "\"");
    }
    quoted.append(mark).append(content.substr(0, size)).append(mark);
    content.remove_prefix(size);
  }
  return quoted;
}

// The library's words, without its error number and position, and without an echo of any length.
std::string cause_of(const Json::exception& error) {
  std::string_view what = error.what();
  const std::size_t dash = what.find(" - ");
  what.remove_prefix(dash != std::string_view::npos ? dash + 3 : what.find("] ") + 2);
  const std::size_t echo = what.find("; last read: ");
  constexpr std::size_t longest = 120;
  return printable(what.substr(0, std::min(echo, longest)));
}

}  // namespace

JsonFile::JsonFile(const Text& text) : text_(&text) {
  std::string_view content = trim(text.content);
  while (content.starts_with("//")) {
    take_line(content);
    content = trim(content);
  }
  scan(content);
  const auto lines_before = static_cast<int>(std::count(text.content.data(), content.data(), '\n'));
  const std::optional<std::string> repaired = with_constants_quoted(content);
  if (repaired) content = *repaired;
  const auto line_at = [&](std::size_t offset) { return lines_before + LineIndex(content).line_at(offset); };
  try {
    root_ = std::make_unique<Json>(Json::parse(content));
  } catch (const Json::parse_error& error) {
    const std::size_t offset = std::min(error.byte, content.size()) - (content.empty() ? 0 : 1);
    const std::string_view before = content.substr(0, offset);
    const std::string_view near = content.substr(before.find_last_of("\n,:[{") + 1);
    fail(text.file, line_at(offset),
         fmt::format("malformed JSON at {}: {}", quote(trim(near.substr(0, near.find('\n')))), cause_of(error)));
  } catch (const Json::out_of_range& error) {
    const std::string_view what = error.what();
    const std::string_view number = what.substr(what.find('\'') + 1, what.rfind('\'') - what.find('\'') - 1);
    fail(text.file, line_at(content.find(number.substr(0, 40))), quote(number) + " is not a finite number");
  }
}

JsonFile::~JsonFile() = default;

// The library keeps no positions and sets no limit on nesting, so one pass over the brackets sees to both.
void JsonFile::scan(std::string_view content) {
  int line = 1 + static_cast<int>(std::count(text_->content.data(), content.data(), '\n'));
  const int item_depth = content.starts_with('[') ? 2 : 3;
  std::string_view key;
  std::vector<int>* lines = nullptr;
  int depth = 0;
  for (std::size_t at = 0; at < content.size(); ++at) {
    const char c = content[at];
    if (c == '"') {
      const std::size_t open = std::exchange(at, end_of_string(content, at));
      if (depth == item_depth - 2) key = content.substr(open + 1, at - open - 1);
    } else if (c == '{' || c == '[') {
      limit_nesting(text_->file, line, ++depth);
      if (depth == item_depth - 1) lines = &item_lines_[std::string(key)];
      if (depth == item_depth && lines != nullptr) lines->push_back(line);
    } else if (c == '}' || c == ']') {
      --depth;
    } else if (c == '\n') {
      ++line;
    }
  }
}

std::vector<JsonItem> JsonFile::items(const std::string& key) const {
  const Json& list = key.empty() ? root() : member(root(), key);
  if (!list.is_array() && !list.is_null()) fail(text_->file, 0, quote(key) + " must be a list");
  const auto lines = item_lines_.find(key);
  std::vector<JsonItem> items;
  for (const Json& value : list) {
    const std::size_t index = items.size();
    const int line = lines != item_lines_.end() && index < lines->second.size() ? lines->second[index] : 0;
    if (!value.is_object())
      fail(text_->file, line, fmt::format("item {} of the list {} is not an object", index + 1, quote(key)));
    items.push_back({&value, line});
  }
  return items;
}

const Json& member(const Json& object, const std::string& key) {
  static const Json null;
  const auto found = object.find(key);
  return found == object.end() ? null : *found;
}

std::string scalar_text(const Json& value) {
  if (value.is_string()) return value.get<std::string>();
  if (value.is_number_float()) return fmt::format("{}", value.get<double>());  // So that 12.0 names site 12.
  return value.is_null() ? "" : value.dump();
}

}  // namespace kconnect::reading
