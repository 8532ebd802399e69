// The features of a map, in any format: points are sites, and a line links the sites that it names or else those at its
// two ends.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/read/geo/shape.hpp"
#include "io/read/network/records.hpp"

namespace kconnect::reading {

struct Features {
  std::vector<Shape> shapes = {};         ///< One for each record.
  std::vector<std::string> ids = {};      ///< The same, or none at all.
  std::map<std::string, Site> ends = {};  ///< What the lines say of the sites that they name.
};

/// Fills a network that has its `coordinates` and `crs`, and no sites or links yet.
void read_features(const Records& records, Features features, Network& network, Context& context);

}  // namespace kconnect::reading
