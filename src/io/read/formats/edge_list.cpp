// Two ends a line, as SNAP publishes them; NetworkX adds a weight, or a Python dictionary of attributes.
#include "io/read/formats/edge_list.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/read/formats/formats.hpp"
#include "io/read/network/arcs.hpp"
#include "io/read/network/records.hpp"
#include "io/read/text/word_lines.hpp"

namespace kconnect::reading {
namespace {

// Removes and returns what comes before the next `mark` outside strings and brackets, or else everything.
std::string_view take_python_until(std::string_view& text, char mark) {
  std::size_t size = 0;
  int depth = 0;
  for (char in_string = 0; size < text.size() && (in_string != 0 || depth > 0 || text[size] != mark); ++size) {
    const char c = text[size];
    if (in_string != 0) {
      if (c == '\\') ++size;
      if (c == in_string) in_string = 0;
    } else if (c == '\'' || c == '"') {
      in_string = c;
    } else {
      depth += (c == '(' || c == '[' || c == '{' ? 1 : 0) - (c == ')' || c == ']' || c == '}' ? 1 : 0);
    }
  }
  const std::string_view part = trim(text.substr(0, size));
  text.remove_prefix(std::min(size + 1, text.size()));
  return part;
}

// 'text', 4.5 or np.float64(4.5).
std::string_view python_value(std::string_view literal) {
  if (literal.starts_with("np.") && literal.ends_with(')')) {
    literal.remove_suffix(1);
    literal.remove_prefix(literal.find('(') + 1);
  }
  if (literal.starts_with("np.") && literal.ends_with('_')) return literal.substr(3, literal.size() - 4);  // np.True_
  const bool is_string =
      literal.size() > 1 && (literal[0] == '\'' || literal[0] == '"') && literal.back() == literal[0];
  if (is_string) return literal.substr(1, literal.size() - 2);
  return literal == "None" ? "" : literal;
}

void read_dictionary(const WordLines& lines, Records& records) {
  if (!lines.rest().ends_with('}')) lines.refuse("the attributes " + quote(lines.rest()) + " lack their closing \"}\"");
  for (std::string_view rest = trim(lines.rest().substr(1, lines.rest().size() - 2)); !rest.empty();) {
    std::string_view entry = take_python_until(rest, ',');
    const std::string_view key = take_python_until(entry, ':');
    if (trim(entry).empty()) lines.refuse("the attribute " + quote(key) + " has no value");
    records.set(python_value(key), python_value(trim(entry)));
  }
}

char delimiter_of_edges(std::string_view line) {
  if (const char delimiter = delimiter_before_dictionary(line)) return delimiter;
  return !line.starts_with('(') && take_word(line).find(',') != std::string_view::npos ? ',' : ' ';
}

// The nodes of a grid graph are tuples, which hold both commas and blanks.
std::string take_end(WordLines& lines, char delimiter, std::string_view what) {
  const bool is_tuple = lines.rest().starts_with('(') && lines.rest().find(',') < lines.rest().find(')');
  if (!is_tuple && delimiter == ' ') return std::string(lines.take_name(what));
  std::string name = is_tuple ? std::string(lines.take_until(')')) + ')' : "";
  name += lines.take_until(delimiter);
  if (name.empty()) lines.refuse(fmt::format("{} is missing", what));
  return name;
}

// SNAP says so in its first comment.
bool declares_arcs(std::string_view content) {
  for (content = trim(content); content.starts_with('#');) {
    if (lower(trim(take_line(content).substr(1))).starts_with("directed graph")) return true;
  }
  return false;
}

}  // namespace

char delimiter_before_dictionary(std::string_view line) {
  const std::size_t open = line.find('{');
  if (open == 0 || open == std::string_view::npos || line.starts_with('[') || !line.ends_with('}')) return 0;
  if (line.substr(open) != "{}" && line[open + 1] != '\'') return 0;
  const char mark = line[open - 1];
  const bool parts_the_ends = line.find(mark) < open - 1;
  return parts_the_ends && std::string_view(" \t,;|").find(mark) != std::string_view::npos ? mark : '\0';
}

Network read_edge_list(const Text& text, Context& context) {
  Network network(text, "edge list");
  Records records;
  char delimiter = 0;
  for (WordLines lines(text, "#%"); lines.next();) {
    if (delimiter == 0) delimiter = delimiter_of_edges(lines.rest());
    const std::string source = take_end(lines, delimiter, "the source");
    network.links.push_back({{source}, {take_end(lines, delimiter, "the target")}, {}, false, lines.line()});
    records.start_record(lines.line());
    if (lines.rest().starts_with('{')) {
      read_dictionary(lines, records);
      continue;
    }
    if (!lines.rest().starts_with('#')) records.set("weight", lines.take());
    if (lines.rest().empty() || lines.rest().starts_with('#')) continue;
    lines.refuse(
        fmt::format("{} follows two ends and a weight; a name may not hold blanks, and more columns need a "
                    "header and --format csv",
                    quote(lines.rest())));
  }
  RecordReader(records, network, context).read_link_values();
  network.naming = Naming::open;
  if (declares_arcs(text.content)) merge_opposite_links(network, context);
  return network;
}

}  // namespace kconnect::reading
