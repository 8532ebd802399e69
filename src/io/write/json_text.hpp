// What JSON and GeoJSON share.
#pragma once

#include <fmt/format.h>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/write/document.hpp"

namespace kconnect::writing {

using Json = nlohmann::ordered_json;

/// An integer if the value is whole; null if it is absent or not finite.
inline Json json_number(std::optional<double> value) {
  if (!value || !std::isfinite(*value)) return nullptr;
  if (std::abs(*value) <= 0x1p53 && std::trunc(*value) == *value) return static_cast<std::int64_t>(*value);
  return *value;
}

/// An ordered object copies all that it holds whenever it outgrows its room.
inline Json json_object(std::size_t room) {
  Json object = Json::object();
  object.get_ref<Json::object_t&>().reserve(room);
  return object;
}

inline Json json_site(const Site& site) {
  Json fields = json_object(5);
  fields["name"] = site.name;
  if (!site.label.empty()) fields["label"] = site.label;
  return fields;
}

inline Json named(const Document& document, const std::vector<int>& sites) {
  Json names = Json::array();
  for (const int site : sites) names.push_back(document.name(site));
  return names;
}

inline Json named(const Document& document, const std::vector<std::pair<int, int>>& pairs) {
  Json names = Json::array();
  for (const auto& [a, b] : pairs) names.push_back(Json::array({document.name(a), document.name(b)}));
  return names;
}

inline Json json_weak_point(const Document& document, const WeakPoint& point) {
  Json fields = json_object(3);
  fields["failed_nodes"] = named(document, point.failed_nodes);
  fields["failed_links"] = named(document, point.failed_links);
  fields["harm"] = json_number(point.harm);
  return fields;
}

inline Json json_weak_points(const Document& document, const std::vector<WeakPoint>& points) {
  Json list = Json::array();
  for (const WeakPoint& point : points) list.push_back(json_weak_point(document, point));
  return list;
}

/// For an element of Document::links.
inline Json json_link(const Document& document, const Link& link) {
  Json fields = json_object(4);
  fields["source"] = document.name(link.source);
  fields["target"] = document.name(link.target);
  fields["cost"] = json_number(link.cost);
  fields["existing"] = link.existing;
  if (const auto* guard = document.guard(link)) fields["guards"] = *guard ? json_weak_point(document, **guard) : Json();
  return fields;
}

/// With the harm as a number of its own, by which a GIS can style the line.
inline Json map_link(const Document& document, const Link& link) {
  Json fields = json_link(document, link);
  if (const auto* guard = document.guard(link)) fields["harm"] = json_number(*guard ? (*guard)->harm : 0);
  return fields;
}

/// JSON lets DEL and the C1 controls stand as they are, but a terminal may obey them.
inline std::string escape_high_controls(std::string text) {
  if (text.find('\xC2') == std::string::npos && text.find('\x7F') == std::string::npos) return text;
  std::string safe;
  safe.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool c1 = text[i] == '\xC2' && static_cast<unsigned char>(text[i + 1]) < 0xA0;
    if (c1) ++i;
    if (c1 || text[i] == '\x7F') {
      safe += fmt::format("\\u{:04x}", static_cast<unsigned char>(text[i]));
    } else {
      safe += text[i];
    }
  }
  return safe;
}

/// An object with one member a line, and one line for each object in a list: for eyes, grep and diff.
inline std::string json_lines(const Json& object) {
  const auto dump = [](const Json& value) { return value.dump(-1, ' ', false, Json::error_handler_t::replace); };
  std::string text = "{";
  for (auto member = object.begin(); member != object.end(); ++member) {
    text += fmt::format("{}\n  \"{}\": ", member == object.begin() ? "" : ",", member.key());
    if (member->is_array() && !member->empty() && member->front().is_object()) {
      for (const Json& element : *member) {
        text += &element == &member->front() ? "[\n    " : ",\n    ";
        text += dump(element);
      }
      text += "\n  ]";
    } else {
      text += dump(*member);
    }
  }
  return escape_high_controls(std::move(text) + "\n}\n");
}

}  // namespace kconnect::writing
