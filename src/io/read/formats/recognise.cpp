#include "io/read/formats/recognise.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "io/read/formats/edge_list.hpp"
#include "io/read/formats/json_file.hpp"
#include "io/read/network/columns.hpp"
#include "io/read/text/gzip.hpp"
#include "io/read/text/word_lines.hpp"

namespace kconnect::reading {
namespace {

struct UnreadFormat {
  std::string_view starts;  // The first line that is no comment, in lower case.
  std::string_view name;
};

constexpr std::array<UnreadFormat, 13> unread_formats = {{
    {"*vertices ", "Pajek"},
    {"*network ", "Pajek"},
    {"graph {", "Graphviz DOT"},
    {"digraph ", "Graphviz DOT"},
    {"strict graph ", "Graphviz DOT"},
    {"strict digraph ", "Graphviz DOT"},
    {"function mpc", "MATPOWER"},
    {"@nodes", "LEMON"},
    {"nodedef>", "GUESS GDF"},
    {"leda.graph", "LEDA"},
    {"p edge ", "DIMACS"},
    {"p sp ", "DIMACS"},
    {"(tlp ", "Tulip"},
}};

[[noreturn]] void refuse_format(const Text& text, std::string_view name) {
  fail(text.file, 0,
       fmt::format("this is a {} file, which is not read; save it as GraphML, GML or a CSV list of links", name));
}

void refuse_unread_formats(const Text& text) {
  if (text.content.starts_with("%%MatrixMarket")) refuse_format(text, "Matrix Market");
  WordLines lines(text, "#%/");
  const auto is_dimacs_comment = [&] { return lines.rest() == "c" || lines.rest().starts_with("c "); };
  while (lines.next() && is_dimacs_comment()) continue;
  const std::string line = lower(lines.rest());
  if (line.starts_with("graph ") && line.ends_with('{')) refuse_format(text, "Graphviz DOT");
  for (const auto& [starts, name] : unread_formats) {
    if (line.starts_with(starts)) refuse_format(text, name);
  }
}

// Those that show in their first statement.
std::string_view format_by_first_line(const Text& text) {
  WordLines lines(text, "#;~");
  if (!lines.next()) return "";
  const std::string line = lower(lines.rest());
  if (line.starts_with("<number of ")) return "tntp";
  std::string_view words = line;
  const std::string_view first = take_word(words);
  const std::string_view second = take_word(words);
  if (first == "33d32945" || (first == "section" && is_among(second, "graph comment comments"))) return "stp";
  const bool alone = second.empty() || second.starts_with(';');
  if (alone && is_among(first, "[title] [junctions] [reservoirs] [tanks] [pipes] [options]")) return "epanet";
  return delimiter_before_dictionary(line) != 0 ? "edgelist" : "";
}

// Without a header, two numbers could be a link or a place. SNAP's comments settle that, and so does the file's name.
bool is_bare_edge_list(const Text& text, std::string_view extension) {
  WordLines lines(text, "#%");
  if (!lines.next()) return false;
  const bool only_numbers = lines.rest().find_first_not_of("0123456789.,") == std::string_view::npos;
  if (!only_numbers && lines.rest().find_first_of(",;|") != std::string_view::npos) return false;
  const std::string comments = lower({text.content.data(), lines.rest().data()});
  const auto says = [&](std::string_view words) { return comments.find(words) != std::string::npos; };
  if (!is_among(extension, "edgelist edges el") && !says("fromnodeid") && !says("directed graph")) return false;
  std::vector<std::string_view> titles;
  for (std::string_view rest = lines.rest(); !rest.empty() && titles.size() < 3;) titles.push_back(take_word(rest));
  // A longer name, as a table with tabs may have, or a header.
  if (lines.rest().find('\t') != std::string_view::npos && lines.rest().find(' ') != std::string_view::npos)
    return false;
  std::erase_if(titles, [](std::string_view title) { return title.size() == 1; });
  const ReadOptions no_options;
  const Columns columns(titles, no_options);
  return !columns.has(Field::source) && !columns.has(Field::cost);
}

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
  if (content.starts_with(record_separator)) return "json";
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

}  // namespace

// The content comes first, since standard input has no name and ".txt" or ".xml" says little. The extension gets a
// damaged file the messages of its own format.
std::string_view recognise_format(const Text& text) {
  if (const std::string_view format = format_by_first_line(text); !format.empty()) return format;
  refuse_unread_formats(text);
  if (const std::string_view format = format_by_content(text.content); !format.empty()) return format;
  const std::string_view name = without_gz(text.file);
  const std::string extension = lower(name.substr(name.rfind('.') + 1));
  if (is_among(extension, "json geojson geojsonl geojsons")) return "json";
  if (is_among(extension, "xml graphml kml")) return "xml";
  if (extension == "tsp") return "tsplib";
  if (extension == "gml") return "gml";
  return is_bare_edge_list(text, extension) ? "edgelist" : "csv";
}

}  // namespace kconnect::reading
