// From the shapes of a file's lines to the routes of its links.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/read/geo/shape.hpp"
#include "io/read/network/network.hpp"

namespace kconnect::reading {

/// Shape i is link i's. A link that does not name both ends gets those of its line; if that has branches it becomes one
/// link for each, which share its cost by their lengths.
void give_routes(std::vector<Shape> shapes, Network& network, Context& context);

/// A line that ends elsewhere than an earlier one, although both name the same site.
struct Disagreement {
  std::string site;
  int line = 0;
};

/// For a file without sites: those that the lines name are as `described`, or else lie at the lines' ends if the lines
/// agree on that. If they do not, no site gets a place.
std::optional<Disagreement> place_sites_by_lines(const std::map<std::string, Site>& described, Network& network);

}  // namespace kconnect::reading
