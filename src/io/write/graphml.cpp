#include <algorithm>

#include "io/write/formats.hpp"
#include "io/write/xml_text.hpp"

namespace kconnect::writing {
namespace {

void declare_key(pugi::xml_node root, const char* owner, const char* name, const char* type) {
  add_element(root, "key", {{"id", name}, {"for", owner}, {"attr.name", name}, {"attr.type", type}});
}

void add_data(pugi::xml_node owner, const char* key, const std::string& value) {
  if (!value.empty()) add_element(owner, "data", {{"key", key}}, value);
}

}  // namespace

std::string to_graphml(const Document& document) {
  const char* const x = document.geographic ? "longitude" : "x";
  const char* const y = document.geographic ? "latitude" : "y";
  const bool has_height = std::any_of(document.sites.begin(), document.sites.end(),
                                      [](const Site& site) { return site.position && site.position->z != 0; });

  pugi::xml_document xml;
  const pugi::xml_node root = add_element(xml, "graphml", {{"xmlns", "http://graphml.graphdrawing.org/xmlns"}});
  declare_key(root, "graph", "name", "string");
  declare_key(root, "graph", "unit", "string");
  if (!document.crs.empty()) declare_key(root, "graph", "crs", "string");
  declare_key(root, "node", "label", "string");
  declare_key(root, "node", x, "double");
  declare_key(root, "node", y, "double");
  if (has_height) declare_key(root, "node", "z", "double");
  declare_key(root, "edge", "cost", "double");
  declare_key(root, "edge", "existing", "boolean");

  const pugi::xml_node graph = add_element(root, "graph", {{"edgedefault", "undirected"}});
  add_data(graph, "name", document.title);
  add_data(graph, "unit", document.unit);
  add_data(graph, "crs", document.crs);
  for (const Site& site : document.sites) {
    const pugi::xml_node node = add_element(graph, "node", {{"id", site.name}});
    add_data(node, "label", site.label);
    if (!site.position) continue;
    add_data(node, x, exact_number(site.position->x));
    add_data(node, y, exact_number(site.position->y));
    if (has_height) add_data(node, "z", exact_number(site.position->z));
  }
  for (const Link& link : document.links) {
    const pugi::xml_node edge =
        add_element(graph, "edge", {{"source", document.name(link.source)}, {"target", document.name(link.target)}});
    add_data(edge, "cost", exact_number(link.cost));
    add_data(edge, "existing", link.existing ? "true" : "false");
  }
  return xml_text(xml, pugi::format_indent);
}

}  // namespace kconnect::writing
