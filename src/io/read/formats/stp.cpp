// SteinLib's STP format, and the PACE challenge's, which leaves out the first line. The terminals are served, and all
// other nodes are relays. A file of another Steiner problem (arcs, prizes, degrees) is refused, not simplified.
#include <fmt/core.h>

#include <set>

#include "io/read/formats/formats.hpp"
#include "io/read/text/word_lines.hpp"

namespace kconnect::reading {
namespace {

// A node need not be mentioned in the file, so the file's size alone is no limit on them.
constexpr std::size_t most_unmentioned_nodes = 10'000;

class StpReader {
 public:
  StpReader(const Text& text, Context& context)
      : network_(text, "STP"),
        lines_(text, "#"),
        context_(&context),
        most_nodes_(text.content.size() + most_unmentioned_nodes) {}

  Network read() && {
    while (lines_.next()) {
      const std::string keyword = lower(lines_.take());
      if (keyword == "eof") break;
      if (keyword == "33d32945") continue;
      if (keyword != "section") lines_.refuse("expected SECTION or EOF, but found " + quote(keyword));
      read_section(lower(lines_.take_name("the section's name")));
    }
    if (!sections_.contains("graph")) lines_.refuse("the file ends without a SECTION Graph");
    if (!sections_.contains("terminals")) lines_.refuse("the file ends without a SECTION Terminals");
    network_.k = 1;
    network_.only_listed = true;
    network_.repeats_meant = true;
    network_.cost_origin = "the edges' weights";
    return std::move(network_);
  }

 private:
  void read_section(const std::string& section) {
    if (!sections_.insert(section).second) lines_.refuse("a second section " + quote(section));
    const bool is_skipped = is_among(section, "comment comments presolve drawing tree");
    if (!is_skipped && !is_among(section, "graph terminals coordinates")) refuse_variant("the section", section);
    announced_.reset();
    listed_ = 0;
    while (lines_.next()) {
      const std::string keyword = lower(lines_.take());
      if (keyword == "end") return require_announced_count(section);
      if (section == "graph") read_graph_line(keyword);
      if (section == "terminals") read_terminal_line(keyword);
      if (section == "coordinates") read_coordinates(keyword);
      if (section.starts_with("comment") && keyword == "name") read_title();
    }
    lines_.refuse(fmt::format("the file ends before the END of the section {}", quote(section)));
  }

  [[noreturn]] void refuse_variant(std::string_view kind, std::string_view word) const {
    lines_.refuse(
        fmt::format("{} {} is not read: only undirected edges, terminals and coordinates are", kind, quote(word)));
  }

  void require_announced_count(std::string_view section) const {
    if (!announced_ || announced_ == listed_) return;
    lines_.refuse(fmt::format("the section announces {}, but lists {}",
                              counted(*announced_, section == "graph" ? "edge" : "terminal"), listed_));
  }

  Site& take_node() {
    if (network_.sites.empty()) lines_.refuse("a node is used before \"Nodes\" says how many there are");
    return network_.sites[lines_.take_whole("the node", 1, network_.sites.size()) - 1];
  }

  void require_line_end() const {
    if (!lines_.rest().empty()) lines_.refuse("expected the end of the line, but found " + quote(lines_.rest()));
  }

  void read_title() {
    std::string_view title = lines_.rest();
    if (title.size() > 1 && (title.front() == '"' || title.front() == '\'')) title = title.substr(1, title.size() - 2);
    network_.title = title;
  }

  void read_graph_line(const std::string& keyword) {
    if (keyword == "e") {
      ListedLink link{{take_node().name}, {take_node().name}, lines_.take_number("the weight"), false, lines_.line()};
      if (context_->options.cost_column == "none") link.cost.reset();
      network_.links.push_back(std::move(link));
      ++listed_;
    } else if (keyword == "nodes") {
      if (!network_.sites.empty()) lines_.refuse("a second \"Nodes\"");
      const std::size_t nodes = lines_.take_whole("the number of nodes", 1, most_nodes_);
      for (std::size_t i = 1; i <= nodes; ++i) network_.add_site({std::to_string(i), "", {}, 0}, lines_.line());
    } else if (keyword == "edges") {
      announced_ = lines_.take_whole("the number of edges", 0, largest_file);
    } else {
      refuse_variant("the keyword", keyword);
    }
    require_line_end();
  }

  void read_terminal_line(const std::string& keyword) {
    if (keyword == "t" || keyword == "root") {
      take_node().need.reset();
      listed_ += keyword == "t" ? 1 : 0;
    } else if (keyword == "terminals") {
      announced_ = lines_.take_whole("the number of terminals", 0, largest_file);
    } else {
      refuse_variant("the keyword", keyword);
    }
    require_line_end();
  }

  // One D for each dimension. Beyond three there is nothing to draw.
  void read_coordinates(const std::string& keyword) {
    if (keyword.find_first_not_of('d') != std::string::npos) refuse_variant("the keyword", keyword);
    Site& site = take_node();
    if (keyword.size() > 3) return;
    const auto coordinate = [&](std::size_t axis) {
      return axis < keyword.size() ? lines_.take_number("a coordinate") : 0;
    };
    site.position = Point{coordinate(0), coordinate(1), coordinate(2)};
    require_line_end();
  }

  Network network_;
  WordLines lines_;
  Context* context_;
  std::size_t most_nodes_;
  std::set<std::string> sections_;
  std::optional<std::size_t> announced_;
  std::size_t listed_ = 0;
};

}  // namespace

Network read_stp(const Text& text, Context& context) { return StpReader(text, context).read(); }

}  // namespace kconnect::reading
