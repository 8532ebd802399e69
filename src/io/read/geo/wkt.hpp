#pragma once

#include <string_view>

#include "io/read/geo/shape.hpp"

namespace kconnect::reading {

/// Whether the text starts as well-known text does, such as "POINT (" or "SRID=4326;LINESTRING Z(".
bool is_wkt(std::string_view text);

/// Reads well-known text (OGC Simple Features). An empty text is an empty shape. Throws InputError.
Shape parse_wkt(std::string_view text, std::string_view file, int line);

/// The "SRID=4326" with which PostGIS opens it; empty if there is none.
std::string_view wkt_system(std::string_view text);

}  // namespace kconnect::reading
