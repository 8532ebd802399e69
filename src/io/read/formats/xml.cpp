#include "io/read/formats/xml.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/read/formats/formats.hpp"
#include "io/read/formats/geo_files.hpp"

namespace kconnect::reading {
namespace {

void limit_xml_nesting(const XmlFile& xml, pugi::xml_node node, int depth) {
  if (depth > deepest_nesting) limit_nesting(xml.text().file, xml.line_of(node), depth);
  for (const pugi::xml_node child : node.children()) limit_xml_nesting(xml, child, depth + 1);
}

}  // namespace

XmlFile::XmlFile(const Text& text) : text_(&text), lines_(text.content) {
  const pugi::xml_parse_result result = document_.load_buffer(
      text.content.data(), text.content.size(), pugi::parse_default | pugi::parse_doctype, pugi::encoding_utf8);
  if (!result) {
    const auto offset = static_cast<std::size_t>(result.offset);
    const bool at_end = offset + 1 >= text.content.size();
    fail(text.file, lines_.line_at(offset),
         "malformed XML: " + (at_end ? "the file ends before its elements are closed" : lower(result.description())));
  }
  for (const pugi::xml_node node : document_.children()) {
    if (node.type() == pugi::node_element && node != root()) fail(text.file, line_of(node), "a second root element");
    if (node.type() == pugi::node_doctype &&
        std::string_view(node.value()).find("<!ENTITY") != std::string_view::npos) {
      fail(text.file, line_of(node),
           "the DOCTYPE declares entities, which are not expanded; write their text in place");
    }
  }
  limit_xml_nesting(*this, root(), 1);
}

int XmlFile::line_of(pugi::xml_node node) const {
  return lines_.line_at(static_cast<std::size_t>(std::max<std::ptrdiff_t>(node.offset_debug(), 0)));
}

std::string_view tag_of(pugi::xml_node node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

pugi::xml_node child_tagged(pugi::xml_node node, std::string_view tag) {
  return node.find_child([&](pugi::xml_node child) { return tag_of(child) == tag; });
}

std::string content_of(pugi::xml_node node) {
  std::string content;  // A comment or CDATA splits it into pieces.
  for (const pugi::xml_node piece : node.children()) content += piece.value();
  return std::string(trim(content));
}

Network read_xml(const Text& text, Context& context) {
  const XmlFile xml(text);
  if (tag_of(xml.root()) == "graphml") return read_graphml(xml, context);
  if (tag_of(xml.root()) == "kml") return read_kml(text, context);
  if (tag_of(xml.root()) == "network") return read_sndlib_xml(xml, context);
  const std::string_view tag = tag_of(xml.root());
  std::string kind = quote(xml.root().name());
  if (tag == "gexf") kind = "Gephi's GEXF (export it as GraphML)";
  if (tag == "osm") kind = "OpenStreetMap's (export it as GeoJSON, or save it with OSMnx)";
  if (tag == "FeatureCollection") kind = "the Geography Markup Language (save it as GeoPackage or GeoJSON)";
  if (tag == "gpx") kind = "GPX (export it as GeoJSON)";
  if (tag == "RDF") kind = "RDF, such as CIM (export its nodes and lines as tables)";
  fail(text.file, xml.line_of(xml.root()),
       fmt::format("this XML is {}, but only GraphML, KML and SNDlib networks are read", kind));
}

}  // namespace kconnect::reading
