#include "io/read/geo/wkt.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "io/read/text/number.hpp"
#include "io/read/text/text.hpp"

namespace kconnect::reading {
namespace {

constexpr std::string_view wkt_types =
    "point multipoint linestring multilinestring geometrycollection polygon multipolygon curvepolygon multisurface "
    "circularstring compoundcurve multicurve";

class WktParser {
 public:
  WktParser(std::string_view text, std::string_view file, int line) : rest_(text), file_(file), line_(line) {
    if (!wkt_system(text).empty()) rest_.remove_prefix(text.find(';') + 1);
  }

  bool starts_well() { return is_among(take_type(), wkt_types) && (take('(') || take_letters() == "empty"); }

  Shape parse() && {
    read_geometry(1);
    if (!trim(rest_).empty()) refuse("the end");
    return std::move(shape_);
  }

 private:
  [[noreturn]] void refuse(std::string_view wanted) const {
    fail(file_, line_,
         fmt::format("in the geometry, expected {} but found {}", wanted,
                     trim(rest_).empty() ? "the end: the cell may have been cut short" : quote(trim(rest_))));
  }

  template <class Test>
  std::string_view take_while(Test test) {
    while (!rest_.empty() && is_blank(rest_.front())) rest_.remove_prefix(1);
    const std::string_view taken(rest_.begin(), std::find_if_not(rest_.begin(), rest_.end(), test));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  bool take(char mark) {
    take_while(is_blank);
    if (!rest_.starts_with(mark)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::string take_letters() { return lower(take_while(is_letter)); }

  bool take_one_of(std::string_view words) {
    const std::string_view before = rest_;
    if (is_among(take_letters(), words)) return true;
    rest_ = before;
    return false;
  }

  // Without the Z or M, which may follow with or without a blank.
  std::string take_type() {
    std::string type = take_letters();
    while (type.ends_with('z') || type.ends_with('m')) type.pop_back();
    take_one_of("z m zm");
    return type;
  }

  template <class Read>
  void read_list(Read read_item) {
    if (take_one_of("empty")) return;
    if (!take('(')) refuse("\"(\"");
    read_item();
    while (take(',')) read_item();
    if (!take(')')) refuse("\",\" or \")\"");
  }

  Point read_position() {
    const auto take_number = [this] { return take_while([](char c) { return !is_blank(c) && c != ',' && c != ')'; }); };
    const auto coordinate = [&] {
      const std::string_view number = take_number();
      if (number.empty()) refuse("a coordinate");
      return require_number(number, "a coordinate", file_, line_);
    };
    const Point position{coordinate(), coordinate()};
    take_number();  // A height and a measure.
    take_number();
    return position;
  }

  void read_point() {
    if (take_one_of("empty")) return;
    const bool bracketed = take('(');
    shape_.points.push_back(read_position());
    if (bracketed && !take(')')) refuse("\")\"");
  }

  void read_line() {
    Path path;
    read_list([&] { path.push_back(read_position()); });
    if (path.size() == 1) fail(file_, line_, "a line needs at least two vertices");
    if (!path.empty()) shape_.lines.push_back(std::move(path));
  }

  // `depth` lists lie around each position.
  void read_rings(int depth) {
    if (depth > 1) return read_list([&] { read_rings(depth - 1); });
    Path ring;
    read_list([&] { ring.push_back(read_position()); });
    shape_.area = shape_.area || !ring.empty();
    if (shape_.outline.empty()) shape_.outline = std::move(ring);
  }

  void skip_area() {
    if (take_one_of("empty")) return;
    if (!take('(')) refuse("\"(\"");
    for (int open = 1; open > 0; rest_.remove_prefix(1)) {
      if (rest_.empty()) refuse("\")\"");
      open += (rest_.front() == '(' ? 1 : 0) - (rest_.front() == ')' ? 1 : 0);
    }
    shape_.area = true;
  }

  void read_geometry(int depth) {
    limit_nesting(file_, line_, depth);
    const std::string_view before = rest_;
    const std::string type = take_type();
    if (type == "point") return read_point();
    if (type == "linestring") return read_line();
    if (type == "multipoint") return read_list([this] { read_point(); });
    if (type == "multilinestring") return read_list([this] { read_line(); });
    if (type == "geometrycollection") return read_list([&] { read_geometry(depth + 1); });
    if (is_among(type, "polygon multipolygon")) return read_rings(type == "polygon" ? 2 : 3);
    if (is_among(type, "curvepolygon multisurface")) return skip_area();
    rest_ = before;
    refuse("a POINT or a LINESTRING");
  }

  std::string_view rest_;
  std::string_view file_;
  int line_;
  Shape shape_;
};

}  // namespace

std::string_view wkt_system(std::string_view text) {
  const std::size_t end = text.substr(0, 20).find(';');
  return end != std::string_view::npos && lower(text.substr(0, 5)) == "srid=" ? text.substr(0, end) : "";
}

bool is_wkt(std::string_view text) { return WktParser(text, "", 0).starts_well(); }

Shape parse_wkt(std::string_view text, std::string_view file, int line) {
  return trim(text).empty() ? Shape{} : WktParser(text, file, line).parse();
}

}  // namespace kconnect::reading
