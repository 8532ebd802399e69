#include "io/read/network/graph_file.hpp"

#include <unordered_map>

#include "io/read/network/arcs.hpp"

namespace kconnect::reading {
namespace {

// Ids are the names, unless the user has chosen an attribute for that.
void rename_nodes(Network& network, const RecordReader& nodes) {
  std::unordered_map<std::string, std::size_t> site_with_id;
  for (std::size_t i = 0; i < network.sites.size(); ++i) site_with_id.emplace(network.sites[i].name, i);
  if (site_with_id.size() < network.sites.size()) fail(network.file, 0, "several nodes have the same id");
  nodes.read_names();
  for (ListedLink& link : network.links) {
    for (End* end : {&link.source, &link.target}) {
      const auto found = site_with_id.find(end->name);
      if (found == site_with_id.end()) fail(network.file, link.line, "unknown site " + quote(end->name));
      end->name = network.sites[found->second].name;
    }
  }
}

}  // namespace

Network GraphFile::finish(Context& context) && {
  for (std::size_t i = 0; i < network.sites.size(); ++i) {
    if (network.sites[i].name.empty()) fail(network.file, network.site_lines[i], "the node has no id");
  }
  for (const ListedLink& link : network.links) {
    if (link.source.name.empty()) fail(network.file, link.line, "the edge has no source");
    if (link.target.name.empty()) fail(network.file, link.line, "the edge has no target");
    for (const End* end : {&link.source, &link.target}) {
      if (!groups.contains(end->name)) continue;
      fail(network.file, link.line, "the edge ends at the group " + quote(end->name) + "; draw it to a node inside");
    }
  }
  const RecordReader sites(nodes, network, context);
  if (sites.is_named(Field::name)) rename_nodes(network, sites);
  sites.read_labels();
  sites.read_positions();
  RecordReader(edges, network, context).read_link_values();
  directed ? merge_opposite_links(network, context) : merge_opposite_arcs(network, context);
  network.repeats_meant = true;
  return std::move(network);
}

}  // namespace kconnect::reading
