#include "io/read/formats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/read/decode.hpp"
#include "io/read/gzip.hpp"

namespace kconnect::reading {
namespace {

bool is_tsplib_line(std::string_view word, std::string_view rest) {
  if (is_among(word, "edge_weight_type node_coord_section edge_weight_section edge_data_section")) return true;
  const std::string_view value = rest.starts_with(':') ? trim(rest.substr(1)) : "";
  if (word == "type") return is_among(value, "tsp atsp hcp");
  return word == "dimension" && !value.empty() && std::all_of(value.begin(), value.end(), is_digit);
}

// Empty if the first lines give nothing away.
std::string_view format_by_content(std::string_view content) {
  constexpr int most_lines = 200;
  content = trim(content);
  if (content.starts_with('<')) return "xml";
  if (content.starts_with('{') || (content.starts_with('[') && trim(content.substr(1)).starts_with('{'))) return "json";
  if (content.starts_with("//") && content.find("\n{") != std::string_view::npos) return "json";
  for (int count = 0; count < most_lines && !content.empty(); ++count) {
    const std::string line = lower(trim(take_line(content)));
    const std::string_view word = std::string_view(line).substr(0, line.find_first_of(" \t:(["));
    const std::string_view rest = trim(std::string_view(line).substr(word.size()));
    if (word == "?sndlib" || (word == "nodes" && rest == "(")) return "sndlib";
    if (word == "graph" && (rest.starts_with('[') || (rest.empty() && trim(content).starts_with('[')))) return "gml";
    if (word == "creator" && rest.starts_with('"')) return "gml";
    if (is_tsplib_line(word, rest)) return "tsplib";
    // Below a table's header come names, which may look like anything.
    const bool free_text = line.starts_with('#') || rest.starts_with(':');
    if (!free_text && line.find_first_of(",;\t") != std::string::npos) break;
  }
  return "";
}

// The content comes first, since standard input has no name and ".txt" or ".xml" says little. The extension gets a
// damaged file the messages of its own format.
std::string_view recognise_format(const Text& text) {
  if (const std::string_view format = format_by_content(text.content); !format.empty()) return format;
  const std::string_view name = without_gz(text.file);
  const std::string extension = lower(name.substr(name.rfind('.') + 1));
  if (is_among(extension, "json geojson")) return "json";
  if (is_among(extension, "xml graphml")) return "xml";
  if (extension == "tsp") return "tsplib";
  return extension == "gml" ? "gml" : "csv";
}

// Where blanks separate words, text copied from a web page has no-break ones.
void use_plain_spaces(std::string& content) {
  std::size_t size = 0;
  for (std::size_t i = 0; i < content.size(); ++i) {
    const bool no_break = content[i] == '\xC2' && content[i + 1] == '\xA0';
    content[size++] = no_break ? ' ' : content[i];
    i += no_break ? 1 : 0;
  }
  content.resize(size);
}

}  // namespace

Network parse(std::string file, std::string bytes, std::string_view format, Context& context) {
  if (is_gzip(bytes)) bytes = gunzip(file, bytes);
  Text text = decode(std::move(file), std::move(bytes), context);
  if (format.empty()) format = recognise_format(text);
  if (is_among(format, "tsplib gml")) use_plain_spaces(text.content);
  if (format == "tsplib") return read_tsplib(text, context);
  if (is_among(format, "csv tsv matrix")) return read_table(text, context, format == "matrix");
  if (is_among(format, "json geojson")) return read_json(text, context);
  if (format == "gml") return read_gml(text, context);
  if (is_among(format, "xml graphml") || (format == "sndlib" && trim(text.content).starts_with('<'))) {
    return read_xml(text, context);
  }
  if (format == "sndlib") return read_sndlib(text, context);
  fail(text.file, 0,
       fmt::format("unknown format {}; choose tsplib, sndlib, csv, matrix, json, graphml or gml", quote(format)));
}

}  // namespace kconnect::reading
