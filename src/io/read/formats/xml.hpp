// A parsed XML file that knows its line numbers. pugixml neither expands a DTD's entities nor opens other files.
#pragma once

#include <pugixml.hpp>
#include <string_view>

#include "io/read/network/network.hpp"

namespace kconnect::reading {

class XmlFile {
 public:
  explicit XmlFile(const Text& text);

  [[nodiscard]] const Text& text() const { return *text_; }
  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
  [[nodiscard]] int line_of(pugi::xml_node node) const;

 private:
  const Text* text_;
  LineIndex lines_;
  pugi::xml_document document_;
};

/// Without its namespace prefix.
std::string_view tag_of(pugi::xml_node node);
/// The first child with this tag, or a null node.
pugi::xml_node child_tagged(pugi::xml_node node, std::string_view tag);
/// The element's text, trimmed; empty for a null node.
std::string content_of(pugi::xml_node node);

Network read_graphml(const XmlFile& xml, Context& context);
Network read_sndlib_xml(const XmlFile& xml, Context& context);

}  // namespace kconnect::reading
