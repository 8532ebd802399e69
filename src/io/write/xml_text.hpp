// What GraphML and SVG share. pugixml does the escaping.
#pragma once

#include <initializer_list>
#include <pugixml.hpp>
#include <sstream>
#include <string>
#include <utility>

namespace kconnect::writing {

using XmlAttributes = std::initializer_list<std::pair<const char*, std::string>>;

inline pugi::xml_node add_element(pugi::xml_node parent, const char* tag, XmlAttributes attributes = {},
                                  const std::string& text = {}) {
  pugi::xml_node element = parent.append_child(tag);
  for (const auto& [key, value] : attributes) element.append_attribute(key) = value.c_str();
  if (!text.empty()) element.text() = text.c_str();
  return element;
}

inline std::string xml_text(const pugi::xml_document& xml, unsigned flags) {
  std::ostringstream text;
  xml.save(text, "  ", flags, pugi::encoding_utf8);
  return text.str();
}

}  // namespace kconnect::writing
