// Our own results, and JSON of the same shape such as NetworkX's node-link data: a list of sites, of links, or both.
#include <nlohmann/json.hpp>

#include "io/read/formats.hpp"
#include "io/read/json_file.hpp"

namespace kconnect::reading {
namespace {

constexpr int newest_result_format = 1;

Records records_of(const std::vector<JsonItem>& items) {
  Records records;
  for (const JsonItem& item : items) add_record(records, *item.value, item.line, Blanks::kept);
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

Network read_json_network(const JsonFile& json, Context& context) {
  const Json& root = json.root();
  Network network(json.text(), "JSON");
  const Json& version = member(root, "format");
  if (version.is_number() && version.get<double>() > newest_result_format) {
    fail(network.file, 0, "the result has format " + scalar_text(version) + ", which needs a newer kconnect");
  }
  const std::string sites = root.contains("sites") ? "sites" : "nodes";
  const std::string links = root.contains("links") ? "links" : "edges";
  if (!root.contains(sites) && !root.contains(links)) {
    if (member(root, "type") == "Topology")
      fail(network.file, 0, "this is TopoJSON, which is not read; save it as GeoJSON");
    if (member(root, "_class") == "pandapowerNet") {
      fail(network.file, 0, "this is a pandapower network, which is not read; save its buses and lines as tables");
    }
    if (root.contains("osm3s"))
      fail(network.file, 0, "this is Overpass's own JSON, which is not read; export it as GeoJSON");
    fail(network.file, 1, R"(this JSON has no "features", "sites" or "links")");
  }
  network.title = scalar_text(member(root, "name"));
  network.crs = scalar_text(member(root.contains("crs") ? root : member(root, "graph"), "crs"));
  if (member(root, "geographic") == true) network.coordinates = Coordinates::degrees;
  read_json_sites(records_of(json.items(sites)), network, context);
  read_json_links(records_of(json.items(links)), network, context);
  if (network.unit.empty()) network.unit = printable(scalar_text(member(root, "unit")));
  network.repeats_meant = true;
  if (member(root, "directed") == true) merge_opposite_links(network, context);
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
