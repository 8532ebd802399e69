#pragma once

#include <numeric>
#include <string>
#include <vector>

#include "read/reading.hpp"

namespace kconnect::testing {

inline std::string feature(const std::string& type, const std::string& coordinates,
                           const std::string& properties = "") {
  return R"({"type": "Feature", "properties": {)" + properties + R"(}, "geometry": {"type": ")" + type +
         R"(", "coordinates": )" + coordinates + "}}";
}

/// With feature i on line i + 2.
inline std::string collection(const std::vector<std::string>& features, const std::string& crs = "") {
  std::string text = R"({"type": "FeatureCollection", )" + (crs.empty() ? "" : R"("crs": )" + crs + ", ");
  text += R"("features": [)";
  for (const std::string& one : features) text += (text.ends_with('[') ? "\n" : ",\n") + one;
  return text + "]}";
}

class MapReading : public Reading {
 protected:
  static std::string line(const std::string& coordinates, const std::string& properties = "") {
    return feature("LineString", coordinates, properties);
  }
  static std::string point(const std::string& name, const std::string& coordinates) {
    return feature("Point", coordinates, R"("name": ")" + name + '"');
  }
  static std::string in_metres(const std::vector<std::string>& features) {
    return collection(features, R"("EPSG:25832")");
  }

  [[nodiscard]] Input known_case(const std::string& name) const {
    return read(std::filesystem::path(KCONNECT_SOURCE_DIR) / "tests/cases" / name, options);
  }

  static double total_cost(const Problem& problem) {
    return std::accumulate(problem.links.begin(), problem.links.end(), 0.0,
                           [](double sum, const Link& link) { return sum + link.cost; });
  }
  static std::string size_of(const Problem& problem) {
    return std::to_string(problem.sites.size()) + " sites, " + std::to_string(problem.links.size()) + " links";
  }
};

}  // namespace kconnect::testing
