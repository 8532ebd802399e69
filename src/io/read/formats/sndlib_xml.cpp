#include "io/read/formats/sndlib.hpp"
#include "io/read/formats/xml.hpp"
#include "io/read/text/number.hpp"

namespace kconnect::reading {
namespace {

pugi::xml_node required_child(const XmlFile& xml, pugi::xml_node parent, const std::string& tag) {
  const pugi::xml_node child = child_tagged(parent, tag);
  if (!child) fail(xml.text().file, xml.line_of(parent), quote(parent.name()) + " has no " + quote(tag));
  return child;
}

double number_in(const XmlFile& xml, pugi::xml_node element) {
  return require_number(content_of(element), quote(element.name()), xml.text().file, xml.line_of(element));
}

End end_in(const XmlFile& xml, pugi::xml_node link, const std::string& tag) {
  End end{content_of(required_child(xml, link, tag))};
  if (end.name.empty()) fail(xml.text().file, xml.line_of(link), "the link has no " + tag);
  return end;
}

}  // namespace

Network read_sndlib_xml(const XmlFile& xml, Context& context) {
  Network network(xml.text(), "SNDlib");
  const pugi::xml_node structure = required_child(xml, xml.root(), "networkStructure");
  const pugi::xml_node nodes = required_child(xml, structure, "nodes");
  for (const pugi::xml_node node : nodes.children()) {
    if (tag_of(node) != "node") continue;
    Site site{std::string(trim(node.attribute("id").value()))};
    if (site.name.empty()) fail(network.file, xml.line_of(node), "the node has no id");
    if (const pugi::xml_node at = child_tagged(node, "coordinates")) {
      site.position = Point{number_in(xml, required_child(xml, at, "x")), number_in(xml, required_child(xml, at, "y"))};
    }
    network.add_site(std::move(site), xml.line_of(node));
  }
  for (const pugi::xml_node element : child_tagged(structure, "links").children()) {
    if (tag_of(element) != "link") continue;
    ListedLink link{end_in(xml, element, "source"), end_in(xml, element, "target")};
    link.line = xml.line_of(element);
    if (const pugi::xml_node cost = child_tagged(element, "setupCost")) link.cost = number_in(xml, cost);
    network.links.push_back(std::move(link));
  }
  const std::string type = lower(trim(nodes.attribute("coordinatesType").value()));
  if (!type.empty() && !is_among(type, "geographical pixel")) {
    fail(network.file, xml.line_of(nodes), "coordinatesType is " + quote(type) + ", but must be geographical or pixel");
  }
  network.coordinates = type == "pixel" ? Coordinates::pixels : Coordinates::degrees;
  interpret_sndlib(network, !type.empty(), context);
  return network;
}

}  // namespace kconnect::reading
