#include "io/read/formats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/read/decode.hpp"

namespace kconnect::reading {
namespace {

// By content, since standard input has no name and ".txt" or ".xml" says little.
std::string_view recognise_format(std::string_view content) {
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
    if (is_among(word, "edge_weight_type node_coord_section edge_weight_section edge_data_section")) return "tsplib";
    if (rest.starts_with(':') && (word == "dimension" || word == "type") &&
        rest.find_first_of(",;") == std::string_view::npos) {
      const std::string_view value = trim(rest.substr(1));
      if (word == "type" ? is_among(value, "tsp atsp hcp") : std::all_of(value.begin(), value.end(), is_digit))
        return "tsplib";
    }
  }
  return "csv";
}

}  // namespace

Network parse(std::string file, std::string bytes, std::string_view format, Context& context) {
  const Text text = decode(std::move(file), std::move(bytes), context);
  if (format.empty()) format = recognise_format(text.content);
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
