// One function for each output format. docs/output.md says what they hold.
#pragma once

#include <string>

#include "io/write/document.hpp"

namespace kconnect::writing {

std::string to_json(const Document& document);
std::string to_csv(const Document& document);
std::string to_geojson(const Document& document);
/// Binary. Throws InputError without GDAL.
std::string to_geopackage(const Document& document);
std::string to_graphml(const Document& document);
std::string to_dot(const Document& document);
std::string to_svg(const Document& document);
std::string to_html(const Document& document);

}  // namespace kconnect::writing
