// EPANET's input file. Junctions, reservoirs and tanks are sites; pipes, pumps and valves are links.
#include <unordered_map>

#include "io/read/formats/formats.hpp"
#include "io/read/network/graph_file.hpp"
#include "io/read/text/word_lines.hpp"

namespace kconnect::reading {
namespace {

class EpanetReader {
 public:
  explicit EpanetReader(const Text& text) : text_(&text), graph_{Network(text, "EPANET")} {}

  // Sections come in any order, so those that describe a node or a link are read before those that list them.
  Network read(Context& context) && {
    for_each_line(&EpanetReader::read_detail);
    for_each_line(&EpanetReader::read_part);
    graph_.network.zeros_meant = true;
    graph_.network.only_listed = true;
    return std::move(graph_).finish(context);
  }

 private:
  void for_each_line(void (EpanetReader::*read_line)(const std::string&, WordLines&)) {
    std::string section;
    for (WordLines lines(*text_, "", ";"); section != "end" && lines.next();) {
      if (lines.rest().starts_with('[')) {
        section = lower(trim(lines.rest().substr(1, lines.rest().find(']') - 1)));
        if (is_among(section, "conduits subcatchments outfalls")) {
          lines.refuse("this is a SWMM model, which is not read; export its nodes and conduits as tables or a map");
        }
      } else if (section.empty() && !lines.rest().starts_with('#')) {
        lines.refuse("expected a section such as [JUNCTIONS], but found " + quote(lines.rest()));
      } else {
        (this->*read_line)(section, lines);
      }
    }
  }

  void read_detail(const std::string& section, WordLines& lines) {
    const auto take_point = [&] { return Point{lines.take_number("x"), lines.take_number("y")}; };
    if (section == "coordinates") {
      Point& place = places_[lines.take()];
      place = take_point();
    } else if (section == "vertices") {
      std::vector<Point>& bends = bends_[lines.take()];
      bends.push_back(take_point());
    } else if (section == "status") {
      std::string_view& status = statuses_[lines.take()];
      status = lines.take();
    } else if (section == "options" && lower(lines.take()) == "units") {
      const std::string flow = lower(lines.take());
      const bool metric = is_among(flow, "lps lpm mld cmh cmd cms si");
      if (!metric && !is_among(flow, "cfs gpm mgd imgd afd")) lines.refuse("unknown units of flow " + quote(flow));
      length_title_ = metric ? "length (m)" : "length (ft)";
    }
  }

  void read_part(const std::string& section, WordLines& lines) {
    const std::string_view type = std::string_view(section).substr(0, section.size() - 1);
    if (is_among(section, "junctions reservoirs tanks")) read_node(graph_.nodes.keep(std::string(type)), lines);
    if (is_among(section, "pipes pumps valves")) read_link(graph_.edges.keep(std::string(type)), lines);
  }

  // id elevation [demand]
  void read_node(std::string_view type, WordLines& lines) {
    const std::string_view id = lines.take();
    Site site{std::string(id)};
    if (const auto found = places_.find(id); found != places_.end()) site.position = found->second;
    graph_.network.add_site(std::move(site), lines.line());
    Records& nodes = graph_.nodes;
    nodes.start_record(lines.line());
    nodes.set("type", type);
    nodes.set("reservoir", type == "reservoir" ? "1" : "0");
    nodes.set("supply", type == "junction" ? "0" : "1");
    lines.take();
    if (type == "junction") nodes.set("demand", lines.take());
  }

  // id node node, and for a pipe: length diameter roughness [loss] [status]
  void read_link(std::string_view type, WordLines& lines) {
    const std::string_view id = lines.take();
    const std::string_view source = lines.take_name("the first node");
    const std::string_view target = lines.take_name("the second node");
    ListedLink link{{std::string(source)}, {std::string(target)}, {}, false, lines.line()};
    link.route = route_of(id, source, target);
    graph_.network.links.push_back(std::move(link));
    Records& edges = graph_.edges;
    edges.start_record(lines.line());
    edges.set("id", id);
    edges.set("type", type);
    edges.set(length_title_, type == "pipe" ? lines.take_name("the length") : "0");
    if (type != "pump") edges.set("diameter", lines.take_name("the diameter"));
    bool closed = false;
    while (type == "pipe" && !lines.rest().empty()) closed = lower(lines.take()) == "closed";
    if (const auto found = statuses_.find(id); found != statuses_.end()) closed = lower(found->second) == "closed";
    edges.set("status", closed ? "closed" : "open");
  }

  [[nodiscard]] std::vector<Point> route_of(std::string_view id, std::string_view source, std::string_view target) {
    const auto bends = bends_.extract(id);
    if (!bends || !places_.contains(source) || !places_.contains(target)) return {};
    std::vector<Point> route = {places_.at(source)};
    route.insert(route.end(), bends.mapped().begin(), bends.mapped().end());
    route.push_back(places_.at(target));
    return route;
  }

  const Text* text_;
  GraphFile graph_;
  std::string_view length_title_ = "length (ft)";  // The default flow is in gallons a minute.
  std::unordered_map<std::string_view, Point> places_;
  std::unordered_map<std::string_view, std::vector<Point>> bends_;
  std::unordered_map<std::string_view, std::string_view> statuses_;
};

}  // namespace

Network read_epanet(const Text& text, Context& context) { return EpanetReader(text).read(context); }

}  // namespace kconnect::reading
