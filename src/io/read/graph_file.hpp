// What GraphML and GML have in common: nodes with ids, edges between them, and attributes on both.
#pragma once

#include <string_view>

#include "io/read/network.hpp"
#include "io/read/records.hpp"

namespace kconnect::reading {

struct GraphFile {
  Network network;
  Records nodes = {};  ///< One for each of the network's sites.
  Records edges = {};  ///< One for each of its links.
  bool directed = false;

  /// Interprets the attributes. In a directed graph, opposite arcs become one link.
  Network finish(Context& context) &&;
};

}  // namespace kconnect::reading
