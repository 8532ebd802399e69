// SNDlib's native format: named sections of words and brackets. Only NODES and LINKS bear on the problem.
#include "io/read/formats/sndlib.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/read/formats/formats.hpp"
#include "io/read/network/arcs.hpp"
#include "io/read/text/number.hpp"

namespace kconnect::reading {
namespace {

class SndlibReader {
 public:
  explicit SndlibReader(const Text& text) : network_(text, "SNDlib"), rest_(text.content) { advance(); }

  Network read() && {
    std::set<std::string> sections;
    while (!word_.empty()) {
      const int line = line_;
      const std::string section = lower(take_name("a section"));
      if (!sections.insert(section).second) fail(network_.file, line, "a second section " + quote(section));
      expect("(");
      if (section == "nodes") {
        while (!accept(")")) read_node();
      } else if (section == "links") {
        while (!accept(")")) read_link();
      } else {
        skip_to_closing_bracket();
      }
    }
    if (!sections.contains("nodes")) fail(network_.file, line_, "the file ends without a NODES section");
    if (!sections.contains("links")) fail(network_.file, line_, "the file ends without a LINKS section");
    return std::move(network_);
  }

 private:
  void advance() {
    int line = line_;
    for (bool in_comment = false; !rest_.empty(); rest_.remove_prefix(1)) {
      const char c = rest_.front();
      in_comment = c != '\n' && (in_comment || c == '#' || (c == '?' && word_.empty()));
      if (!in_comment && !is_blank(c)) break;
      line += c == '\n' ? 1 : 0;
    }
    const auto ends_word = [](char c) { return is_blank(c) || c == '(' || c == ')'; };
    const auto size = static_cast<std::size_t>(std::find_if(rest_.begin(), rest_.end(), ends_word) - rest_.begin());
    word_ = rest_.substr(0, std::max<std::size_t>(size, 1));
    rest_.remove_prefix(word_.size());
    if (!word_.empty()) line_ = line;
  }

  [[noreturn]] void expected(std::string_view what) const {
    fail(network_.file, line_,
         fmt::format("expected {}, but {}", what, word_.empty() ? "the file ends" : "found " + quote(word_)));
  }

  bool accept(std::string_view bracket) {
    if (word_ != bracket) return false;
    advance();
    return true;
  }

  void expect(std::string_view bracket) {
    if (!accept(bracket)) expected(quote(bracket));
  }

  std::string take_name(std::string_view what) {
    if (word_.empty() || word_ == "(" || word_ == ")") expected(what);
    std::string name(word_);
    advance();
    return name;
  }

  double take_number(std::string_view what) {
    const int line = line_;
    return require_number(take_name(what), what, network_.file, line);
  }

  void skip_to_closing_bracket() {
    for (int depth = 1; depth > 0; advance()) {
      if (word_.empty()) expected("\")\"");
      depth += (word_ == "(" ? 1 : 0) - (word_ == ")" ? 1 : 0);
    }
  }

  // id [( [longitude latitude] )]
  void read_node() {
    const int line = line_;
    Site site{take_name("a node or \")\"")};
    if (accept("(") && !accept(")")) {
      site.position = Point{take_number("a coordinate"), take_number("a coordinate")};
      expect(")");
    }
    network_.add_site(std::move(site), line);
  }

  // id ( source target ) capacity capacity_cost routing_cost setup_cost ( modules )
  void read_link() {
    ListedLink link;
    link.line = line_;
    take_name("a link or \")\"");
    expect("(");
    link.source.name = take_name("the link's source");
    link.target.name = take_name("the link's target");
    expect(")");
    for (const char* unused : {"the installed capacity", "the capacity's cost", "the routing cost"})
      take_number(unused);
    link.cost = take_number("the setup cost");
    expect("(");
    while (!accept(")")) take_number("a module's capacity or cost");
    network_.links.push_back(std::move(link));
  }

  Network network_;
  std::string_view rest_;
  std::string_view word_;
  int line_ = 1;
};

// Every native file calls its coordinates longitude and latitude, also where they are pixels.
void infer_sndlib_coordinates(Network& network, Context& context) {
  bool on_globe = true;
  bool whole = true;
  bool any = false;
  for (const Site& site : network.sites) {
    if (!site.position) continue;
    const Point& at = *site.position;
    any = true;
    on_globe = on_globe && fits_globe(at) && at.x <= 180;
    whole = whole && at.x == std::floor(at.x) && at.y == std::floor(at.y);
  }
  network.coordinates = on_globe ? Coordinates::degrees : Coordinates::pixels;
  if (any && on_globe && whole && context.options.metric == "file" && context.options.need_costs) {
    context.warn(network.file, 0,
                 "the coordinates are read as degrees, although all are whole numbers; for pixels, give --metric "
                 "euclidean");
  }
}

}  // namespace

void interpret_sndlib(Network& network, bool coordinates_declared, Context& context) {
  if (!coordinates_declared) infer_sndlib_coordinates(network, context);
  const bool priced = context.options.cost_column != "none" &&
                      std::any_of(network.links.begin(), network.links.end(),
                                  [](const ListedLink& link) { return link.cost.value_or(0) != 0; });
  for (ListedLink& link : network.links) link.cost = priced ? std::optional(link.cost.value_or(0)) : std::nullopt;
  network.cost_origin = "setup cost";
  network.repeats_meant = true;
  merge_opposite_links(network, context);
}

Network read_sndlib(const Text& text, Context& context) {
  Network network = SndlibReader(text).read();
  interpret_sndlib(network, false, context);
  return network;
}

}  // namespace kconnect::reading
