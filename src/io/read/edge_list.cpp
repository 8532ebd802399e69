// Two ends a line, as SNAP publishes them; NetworkX adds a weight, or a Python dictionary of attributes.
#include <fmt/core.h>

#include <algorithm>

#include "io/read/formats.hpp"
#include "io/read/records.hpp"
#include "io/read/word_lines.hpp"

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

// SNAP says so in its first comment.
bool declares_arcs(std::string_view content) {
  for (content = trim(content); content.starts_with('#');) {
    if (lower(trim(take_line(content).substr(1))).starts_with("directed graph")) return true;
  }
  return false;
}

}  // namespace

Network read_edge_list(const Text& text, Context& context) {
  Network network(text, "edge list");
  Records records;
  for (WordLines lines(text, "#%"); lines.next();) {
    const std::string source(lines.take_name("the source"));
    network.links.push_back({{source}, {std::string(lines.take_name("the target"))}, {}, false, lines.line()});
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
