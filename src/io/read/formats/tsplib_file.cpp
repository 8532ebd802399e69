#include "io/read/formats/tsplib_file.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace kconnect::reading {
namespace {

constexpr std::string_view tsplib_keywords =
    "name type comment dimension capacity edge_weight_type edge_weight_format edge_data_format node_coord_type "
    "display_data_type";
constexpr std::string_view tsplib_sections =
    "node_coord_section edge_weight_section display_data_section fixed_edges_section edge_data_section depot_section "
    "demand_section tour_section";

}  // namespace

TsplibFile::TsplibFile(const Text& text, Context& context) : text_(&text) {
  TsplibPart* section = nullptr;
  for (std::string_view rest = text.content; !rest.empty();) {
    const std::string_view line = trim(take_line(rest));
    ++last_line_;
    if (line.empty()) continue;
    const std::string_view word = is_letter(line[0]) ? trim(line.substr(0, line.find_first_of(": \t"))) : "";
    // The library's own files spell this section both ways.
    const std::string keyword = lower(word) == "fixed_edges" ? "fixed_edges_section" : lower(word);
    if (keyword == "eof") {
      if (!trim(rest).empty()) context.warn(text.file, last_line_, "what follows EOF is ignored");
      return;
    }
    const bool is_section = !keyword.empty() && is_among(keyword, tsplib_sections);
    if (!is_section && (keyword.empty() || !is_among(keyword, tsplib_keywords))) {
      if (section != nullptr && !keyword.ends_with("_section")) {
        section->text = {section->text.data(), line.data() + line.size()};
      } else if (line[0] != '#') {
        fail(text.file, last_line_, quote(line) + " is not a TSPLIB keyword");
      }
      continue;
    }
    std::string_view value = trim(line.substr(word.size()));
    if (value.starts_with(':')) value = trim(value.substr(1));
    const auto [part, is_new] = parts_.try_emplace(keyword, TsplibPart{value, last_line_});
    if (!is_new && keyword != "comment" && (is_section || part->second.text != value)) {
      fail(text.file, last_line_, fmt::format("{} was already given on line {}", word, part->second.line));
    }
    section = is_section ? &part->second : nullptr;
  }
  if (section != nullptr && is_digit(text.content.back())) {
    context.warn(text.file, last_line_, "the file stops without EOF or a line end: its last number may be cut short");
  }
}

TsplibPart TsplibFile::optional(std::string_view keyword) const {
  const auto found = parts_.find(lower(keyword));
  return found == parts_.end() ? TsplibPart{} : found->second;
}

TsplibPart TsplibFile::required(std::string_view keyword) const {
  if (!has(keyword)) fail(text_->file, last_line_, fmt::format("the file ends without {}", keyword));
  return optional(keyword);
}

std::string_view TsplibWords::take() {
  const char* start = rest_.text.data();
  const std::string_view word = take_word(rest_.text);
  if (!word.empty()) rest_.line += static_cast<int>(std::count(start, word.data(), '\n'));
  return word;
}

}  // namespace kconnect::reading
