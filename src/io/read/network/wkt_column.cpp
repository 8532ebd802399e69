#include "io/read/network/wkt_column.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/read/geo/wkt.hpp"
#include "io/read/network/features.hpp"
#include "io/read/network/lines.hpp"
#include "kconnect/error.hpp"

namespace kconnect::reading {
namespace {

// Where the rows make sense without their geometry, a damaged one is no reason to refuse them.
std::vector<Shape> sound_shapes(const Records& records, Network& network, Context& context) {
  std::vector<Shape> shapes;
  std::vector<std::string> faults;
  for (const std::string_view cell : wkt_cells(records, network, context.options)) {
    try {
      shapes.push_back(parse_wkt(cell, network.file, records.line(shapes.size())));
    } catch (const InputError& error) {
      faults.emplace_back(error.what());
      shapes.emplace_back();
    }
  }
  if (!faults.empty()) {
    context.warnings.push_back(fmt::format("{}; ignored the geometry of {}", faults[0], counted(faults.size(), "row")));
  }
  return shapes;
}

}  // namespace

bool means_geometry(const Column& column) {
  return column.word.find("geom") != std::string::npos || column.word.find("wkt") != std::string::npos ||
         is_among(column.word, "shape route linestring");
}

std::vector<std::string_view> wkt_cells(const Records& records, Network& network, const ReadOptions& options) {
  const Columns columns(records.titles(), options);
  for (const Column& column : columns.all()) {
    if (!means_geometry(column)) continue;
    std::vector<std::string_view> cells = records.values(column);
    const auto first = std::ranges::find_if(cells, is_wkt);
    if (first == cells.end()) continue;
    const std::string_view system = wkt_system(*first);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (is_among(lower(cells[i].substr(0, 5)), "none null nan na")) cells[i] = {};
      if (wkt_system(cells[i]).empty() || wkt_system(cells[i]) == system) continue;
      fail(network.file, records.line(i), quote(wkt_system(cells[i])) + " is not the system of the first geometry");
    }
    if (network.crs.empty()) network.crs = system;
    return cells;
  }
  return {};
}

void read_drawn_rows(const Records& records, Network& network, Context& context) {
  Features features;
  for (const std::string_view cell : wkt_cells(records, network, context.options)) {
    features.shapes.push_back(parse_wkt(cell, network.file, records.line(features.shapes.size())));
  }
  features.shapes.resize(records.size());
  if (context.from_cells && records.titles()[0] == "row") {  // A frame's index, if no column names the points.
    const std::vector<std::string_view> rows = records.values(Column{});
    features.ids.assign(rows.begin(), rows.end());
  }
  context.corrects();
  read_features(records, std::move(features), network, context);
}

void read_drawn_routes(const Records& records, Network& network, Context& context) {
  const auto is_named = [](const ListedLink& link) { return !link.source.name.empty() && !link.target.name.empty(); };
  if (std::ranges::none_of(network.links, is_named)) return;
  std::vector<Shape> shapes = sound_shapes(records, network, context);
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    if (!is_named(network.links[i])) shapes[i] = {};
  }
  if (!shapes.empty()) give_routes(std::move(shapes), network, context);
}

void read_drawn_positions(const Records& records, Network& network, Context& context) {
  const std::vector<Shape> shapes = sound_shapes(records, network, context);
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    if (shapes[i].points.size() == 1 && context.corrects()) network.sites[i].position = shapes[i].points[0];
  }
}

}  // namespace kconnect::reading
