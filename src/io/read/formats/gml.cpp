// The Graph Modelling Language (Himsolt): pairs of a key and a number, a string or a [ list of such pairs ].
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "io/read/formats/formats.hpp"
#include "io/read/network/graph_file.hpp"
#include "io/read/text/unicode.hpp"

namespace kconnect::reading {
namespace {

// GML spells what is not ASCII as HTML does. These are the names of U+00A0 to U+00FF.
constexpr std::string_view latin1_entities =
    "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute "
    "micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig "
    "Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash "
    "Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute "
    "ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc "
    "uuml yacute thorn yuml";

// 0 if `name`, the text between & and ;, is no entity.
char32_t entity_code(std::string_view name) {
  if (name.starts_with('#')) {
    const bool hexadecimal = name.starts_with("#x") || name.starts_with("#X");
    name.remove_prefix(hexadecimal ? 2 : 1);
    unsigned code = 0;
    const char* end = name.data() + name.size();
    const bool whole = std::from_chars(name.data(), end, code, hexadecimal ? 16 : 10).ptr == end;
    return whole && code <= 0x10FFFF ? code : 0;
  }
  constexpr std::array<std::pair<std::string_view, char32_t>, 5> markup = {
      {{"quot", U'"'}, {"amp", U'&'}, {"lt", U'<'}, {"gt", U'>'}, {"apos", U'\''}}};
  for (const auto& [known, code] : markup) {
    if (name == known) return code;
  }
  std::string_view names = latin1_entities;
  for (char32_t code = 0xA0; !names.empty(); ++code) {
    if (take_word(names) == name) return code;
  }
  return 0;
}

std::string without_entities(std::string_view text) {
  constexpr std::size_t longest_entity = 12;
  std::string plain;
  while (!text.empty()) {
    const std::size_t end = text.front() == '&' ? text.substr(0, longest_entity).find(';') : std::string_view::npos;
    const char32_t code = end == std::string_view::npos ? 0 : entity_code(text.substr(1, end - 1));
    code == 0 ? plain.push_back(text.front()) : append_utf8(plain, code);
    text.remove_prefix(code == 0 ? 1 : end + 1);
  }
  return plain;
}

class GmlReader {
 public:
  GmlReader(const Text& text, Context& context)
      : context_(&context), graph_{Network(text, "GML")}, rest_(text.content) {}

  Network read() && {
    bool has_graph = false;
    read_pairs([&](std::string_view key) {
      if (lower(key) != "graph") return skip_value();
      if (std::exchange(has_graph, true)) refuse("a second graph: keep one in each file");
      read_list([&](std::string_view inner) { read_graph_entry(lower(inner)); });
    });
    if (!has_graph) refuse("the file has no graph");
    return std::move(graph_).finish(*context_);
  }

 private:
  [[noreturn]] void refuse(std::string_view cause) const { fail(graph_.network.file, line_, cause); }

  // The first character of the next token; 0 at the end of the file.
  char peek() {
    int line = line_;
    while (!rest_.empty() && (is_blank(rest_.front()) || rest_.front() == '#')) {
      line += rest_.front() == '\n' ? 1 : 0;
      rest_.remove_prefix(rest_.front() == '#' ? std::min(rest_.find('\n'), rest_.size()) : 1);
    }
    if (rest_.empty()) return 0;
    line_ = line;
    return rest_.front();
  }

  std::string_view take_bare() {
    const std::string_view word = rest_.substr(0, std::max<std::size_t>(rest_.find_first_of(" \t\n[]\""), 1));
    rest_.remove_prefix(word.size());
    return word;
  }

  std::string take_scalar() {
    const char first = peek();
    if (first == 0) refuse("expected a value, but the file ends");
    if (first == '[' || first == ']') refuse(fmt::format("expected a number or a string, but found \"{}\"", first));
    if (first != '"') return std::string(take_bare());
    const std::size_t close = rest_.find('"', 1);
    if (close == std::string_view::npos) refuse("a quotation mark is opened and never closed");
    const std::string_view inner = rest_.substr(1, close - 1);
    rest_.remove_prefix(close + 1);
    line_ += static_cast<int>(std::count(inner.begin(), inner.end(), '\n'));
    return without_entities(trim(inner));
  }

  // `read_value` is given each key, and must take its value.
  template <class ReadValue>
  void read_pairs(const ReadValue& read_value) {
    for (char first = peek(); first != 0 && (first != ']' || depth_ == 0); first = peek()) {
      const std::string_view key = take_bare();
      if (!is_letter(first) && first != '_') refuse("expected a key, but found " + quote(key));
      read_value(key);
    }
  }

  template <class ReadValue>
  void read_list(const ReadValue& read_value) {
    if (peek() != '[') refuse("expected \"[\"");
    const int opened = line_;
    limit_nesting(graph_.network.file, line_, ++depth_);
    rest_.remove_prefix(1);
    read_pairs(read_value);
    if (rest_.empty()) refuse(fmt::format("the file ends before the \"[\" of line {} is closed", opened));
    rest_.remove_prefix(1);
    --depth_;
  }

  void skip_value() {
    if (peek() == '[') return read_list([&](std::string_view /*key*/) { skip_value(); });
    take_scalar();
  }

  void read_graph_entry(const std::string& key) {
    if (key == "node") return read_node();
    if (key == "edge") return read_edge();
    if (peek() == '[') return skip_value();
    const std::string value = take_scalar();
    if (key == "directed") graph_.directed = value != "0";
    if (key == "label" || key == "name") graph_.network.title = value;
    if (key == "crs") graph_.network.crs = value;
  }

  void take_once(std::string& slot, std::string_view key) {
    if (!slot.empty()) refuse(fmt::format("a second {}; a \"]\" may be missing", quote(key)));
    slot = take_scalar();
  }

  // A node or an edge inside another would otherwise be skipped like any unknown list.
  void take_attribute(Records& records, std::string_view key, std::string_view title) {
    if (peek() != '[') return records.set(title, records.keep(take_scalar()));
    if (is_among(lower(key), "node edge")) refuse(fmt::format("{} starts before the last one's \"]\"", quote(key)));
    skip_value();
  }

  void read_node() {
    Records& nodes = graph_.nodes;
    const int line = line_;
    Site site;
    bool is_group = false;  // As yEd writes them.
    nodes.start_record(line);
    read_list([&](std::string_view key) {
      if (lower(key) == "id") return take_once(site.name, key);
      if (key == "isGroup") return void(is_group = take_scalar() != "0");
      if (lower(key) != "graphics" || peek() != '[') return take_attribute(nodes, key, key);
      read_list(
          [&](std::string_view part) { take_attribute(nodes, part, nodes.keep(fmt::format("graphics.{}", part))); });
    });
    if (is_group && context_->corrects()) {
      nodes.drop_record();
      graph_.groups.insert(site.name);
    } else {
      graph_.network.add_site(std::move(site), line);
    }
  }

  void read_edge() {
    ListedLink link;
    link.line = line_;
    graph_.edges.start_record(line_);
    read_list([&](std::string_view key) {
      if (lower(key) == "source") return take_once(link.source.name, key);
      if (lower(key) == "target") return take_once(link.target.name, key);
      take_attribute(graph_.edges, key, key);
    });
    graph_.network.links.push_back(std::move(link));
  }

  Context* context_;
  GraphFile graph_;
  std::string_view rest_;
  int line_ = 1;
  int depth_ = 0;
};

}  // namespace

Network read_gml(const Text& text, Context& context) { return GmlReader(text, context).read(); }

}  // namespace kconnect::reading
