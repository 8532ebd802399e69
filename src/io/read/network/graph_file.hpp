// What GraphML and GML have in common: nodes with ids, edges between them, and attributes on both.
#pragma once

#include <set>
#include <string>

#include "io/read/network/network.hpp"
#include "io/read/network/records.hpp"

namespace kconnect::reading {

struct GraphFile {
  Network network;
  Records nodes = {};                 ///< One for each of the network's sites.
  Records edges = {};                 ///< One for each of its links.
  bool directed = false;              ///< Every edge is; else each says so itself.
  std::set<std::string> groups = {};  ///< The ids of nodes that only hold others, and are not among the sites.

  /// Interprets the attributes. In a directed graph, opposite arcs become one link.
  Network finish(Context& context) &&;
};

}  // namespace kconnect::reading
