// A program's own graph, array or list. Its attributes are read as those of a graph file are.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/read/network/network.hpp"

namespace kconnect::reading {

/// Titles, each with a value for every site or link; empty where it has none.
using Attributes = std::vector<std::pair<std::string, std::vector<std::string>>>;

/// A graph, an array or a list. Links that come without sites may mention any. For messages, the sites and then the
/// links count as its lines.
struct Objects {
  std::string name;  ///< For messages.
  std::string title;
  std::vector<Site> sites;
  Attributes site_attributes;
  std::string crs;

  // One of each for every link.
  std::vector<std::string> sources;
  std::vector<std::string> targets;
  std::vector<std::optional<double>> costs;
  std::vector<bool> existing;
  Attributes link_attributes;
  bool directed = false;
  bool multigraph = false;

  std::optional<std::vector<double>> matrix;  ///< As Problem::matrix.
};

Network read_objects(const Objects& objects, Context& context);

}  // namespace kconnect::reading
