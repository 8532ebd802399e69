// What a coordinate system means for lengths. That is known without PROJ for the codes of EPSG, for well-known text and
// for PROJ strings. A URL is only ever read as a spelling of a code.
#pragma once

#include <string>
#include <string_view>

namespace kconnect::reading {

struct Crs {
  enum class Kind {
    unstated,
    unknown,
    degrees,
    plane,
    web_mercator,
    distorted,  ///< Any other map of the world, or angles that are not degrees.
  };

  Kind kind = Kind::unstated;
  std::string name = {};  ///< Such as "EPSG:4326" if it has a code; else its definition.
  double metres = 0;      ///< In the unit of a plane; 0 if that is not known.

  /// For messages.
  [[nodiscard]] std::string title() const;
};

inline constexpr const char* wgs84 = "EPSG:4326";

Crs understand_crs(std::string_view spelling);

/// Whether the text opens as the well-known text of a coordinate system does.
bool is_crs_wkt(std::string_view text);

}  // namespace kconnect::reading
