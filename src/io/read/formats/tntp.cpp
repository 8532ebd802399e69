// The network file of the Transportation Network Test Problems: lines of <METADATA>, then one arc a line.
#include <fmt/core.h>

#include <array>

#include "io/read/formats/formats.hpp"
#include "io/read/network/arcs.hpp"
#include "io/read/network/records.hpp"
#include "io/read/text/word_lines.hpp"

namespace kconnect::reading {
namespace {

// The files title their columns in many ways, but keep this order.
constexpr std::array<std::string_view, 10> tntp_titles = {
    "init_node", "term_node", "capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"};
constexpr std::size_t needed_tntp_columns = 4;

// Returns the number of arcs that the file announces.
std::size_t read_tntp_metadata(WordLines& lines) {
  std::optional<std::size_t> arcs;
  while (lines.next()) {
    const std::string line = lower(lines.rest());
    if (!line.starts_with('<')) lines.refuse("expected <END OF METADATA>, but found " + quote(lines.rest()));
    if (line.starts_with("<total od flow>")) lines.refuse("this is a TNTP table of trips; give the network's file");
    if (line.starts_with("<end of metadata>")) {
      if (!arcs) lines.refuse("the metadata lack <NUMBER OF LINKS>");
      return *arcs;
    }
    if (!line.starts_with("<number of links>")) continue;
    lines.take_until('>');
    arcs = lines.take_whole("the number of links", 0, most_rows);
  }
  lines.refuse("the file ends before <END OF METADATA>");
}

}  // namespace

Network read_tntp(const Text& text, Context& context) {
  Network network(text, "TNTP");
  WordLines lines(text, "#", "~;");
  const std::size_t announced = read_tntp_metadata(lines);
  Records arcs;
  while (lines.next()) {
    arcs.start_record(lines.line());
    for (std::size_t i = 0; i < tntp_titles.size(); ++i) {
      arcs.set(tntp_titles[i], i < needed_tntp_columns ? lines.take_name(tntp_titles[i]) : lines.take());
    }
  }
  if (arcs.size() != announced) {
    lines.refuse(fmt::format("the file announces {}, but lists {}", counted(announced, "link"), arcs.size()));
  }
  RecordReader(arcs, network, context).read_links();
  network.naming = Naming::open;
  network.repeats_meant = true;
  merge_opposite_links(network, context);
  return network;
}

}  // namespace kconnect::reading
