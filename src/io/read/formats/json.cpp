// Our own results, and JSON of the same shape such as NetworkX's node-link data: a list of sites, of links, or both.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "io/read/formats/formats.hpp"
#include "io/read/formats/json_file.hpp"
#include "io/read/network/arcs.hpp"
#include "io/read/network/records.hpp"

namespace kconnect::reading {
namespace {

constexpr int newest_result_format = 1;

void add_record(Records& records, const JsonItem& item) {
  records.start_record(item.line);
  for (const auto& [title, value] : item.value->get_ref<const Json::object_t&>()) {
    records.set(std::string_view(title), records.keep(scalar_text(value)));
  }
}

Records records_of(const std::vector<JsonItem>& items) {
  Records records;
  for (const JsonItem& item : items) add_record(records, item);
  return records;
}

void read_json_sites(const Records& records, Network& network, Context& context) {
  const RecordReader reader(records, network, context);
  for (std::size_t i = 0; i < records.size(); ++i) network.add_site({}, records.line(i));
  reader.read_names();
  reader.read_labels();
  reader.read_positions();
  network.naming = records.size() == 0 ? Naming::open : Naming::names;
}

void read_json_links(const Records& records, Network& network, Context& context) {
  const RecordReader reader(records, network, context);
  reader.read_links();
  for (const ListedLink& link : network.links) {
    if (link.left_out) continue;
    if (link.source.name.empty()) fail(network.file, link.line, "the link has no source");
    if (link.target.name.empty()) fail(network.file, link.line, "the link has no target");
  }
}

Network read_json_list(const JsonFile& json, Context& context) {
  Network network(json.text(), "JSON");
  const Records records = records_of(json.items(""));
  const RecordReader reader(records, network, context);
  network.naming = Naming::open;
  (reader.find(Field::source) && reader.find(Field::target) ? read_json_links : read_json_sites)(records, network,
                                                                                                 context);
  return network;
}

[[noreturn]] void refuse_other_json(const Json& root, std::string_view file) {
  const auto refuse = [&](std::string_view name, std::string_view advice) {
    fail(file, 0, fmt::format("this is {}, which is not read; {}", name, advice));
  };
  if (member(root, "type") == "Topology") refuse("TopoJSON", "save it as GeoJSON");
  if (member(root, "_class") == "pandapowerNet") refuse("a pandapower network", "save its buses and lines as tables");
  if (member(root, "elements").is_array() || root.contains("osm3s"))
    refuse("Overpass's own JSON", "export it as GeoJSON");
  if (member(root, "elements").is_object()) refuse("Cytoscape's JSON", "save it as GraphML");
  fail(file, 1, R"(this JSON has no "features", "sites" or "links")");
}

// NetworkX's adjacency data has a list of neighbours for each node, so every link is there in both directions.
Records adjacency_records(const Json& lists, const Network& network) {
  if (!lists.is_array() || lists.size() != network.sites.size()) {
    fail(network.file, 0, R"("adjacency" must have one list for each node)");
  }
  Records records;
  for (std::size_t i = 0; i < lists.size(); ++i) {
    for (const Json& neighbour : lists[i]) {
      if (!neighbour.is_object()) fail(network.file, 0, R"(a neighbour in "adjacency" is not an object)");
      add_record(records, {&neighbour, 0});
      records.set("source", network.sites[i].name);
      records.set("target", records.keep(scalar_text(member(neighbour, "id"))));
    }
  }
  return records;
}

Network read_json_network(const JsonFile& json, Context& context) {
  const Json& root = json.root();
  Network network(json.text(), "JSON");
  const Json& version = member(root, "format");
  if (version.is_number() && version.get<double>() > newest_result_format) {
    fail(network.file, 0, "the result has format " + scalar_text(version) + ", which needs a newer kconnect");
  }
  const std::string sites = root.contains("sites") ? "sites" : "nodes";
  const std::string links = root.contains("links") ? "links" : "edges";
  if (!root.contains(sites) && !root.contains(links)) refuse_other_json(root, network.file);
  network.title = scalar_text(member(root, "name"));
  network.crs = scalar_text(member(root.contains("crs") ? root : member(root, "graph"), "crs"));
  if (member(root, "geographic") == true) network.coordinates = Coordinates::degrees;
  read_json_sites(records_of(json.items(sites)), network, context);
  const bool by_neighbours = root.contains("adjacency") && !root.contains(links) && context.corrects();
  read_json_links(by_neighbours ? adjacency_records(root.at("adjacency"), network) : records_of(json.items(links)),
                  network, context);
  if (network.unit.empty()) network.unit = printable(scalar_text(member(root, "unit")));
  network.repeats_meant = true;
  if (by_neighbours || member(root, "directed") == true) merge_opposite_links(network, context);
  return network;
}

}  // namespace

Network read_json(const Text& text, Context& context) {
  const std::optional<Text> list = sequence_as_list(text);
  const JsonFile json(list ? *list : text);
  if (std::optional<Network> map = read_json_map(json, context)) return std::move(*map);
  return json.root().is_array() ? read_json_list(json, context) : read_json_network(json, context);
}

}  // namespace kconnect::reading
