#pragma once

#include <filesystem>
#include <limits>
#include <string>
#include <vector>

#include "kconnect/problem.hpp"

namespace kconnect {

/// The command line's problem options.
struct ReadOptions {
  bool complete = false;  ///< Ignore the input's links: every pair is a candidate.
  bool augment = false;   ///< The input's links are built already; every other pair is a candidate.
  std::vector<std::filesystem::path> existing;                  ///< More built links.
  std::filesystem::path candidates;                             ///< Only these links may be bought.
  std::string metric = "file";                                  ///< Or "euclidean", "rounded", "great-circle", "unit".
  double max_length = std::numeric_limits<double>::infinity();  ///< Of a new link.
  bool need_costs = true;  ///< False for `check`: a link that cannot be priced then costs 0.

  // What a file does not say for itself. Empty means: recognise it, and refuse the file if it is ambiguous.

  /// Of the main input: "tsplib", "sndlib", "csv", "matrix", "json" (a result or GeoJSON), "graphml" or "gml".
  std::string format;
  std::string encoding;   ///< Of text that is neither UTF-8 nor marked otherwise, such as "windows-1250".
  std::string delimiter;  ///< Between the cells of a table: one character, or "tab" or "space".
  std::string decimal;    ///< The decimal mark in tables: "." or ",".

  // Columns of a table, or attributes in GeoJSON, GraphML and GML. Each must occur in at least one of the files.
  std::string name_column;      ///< What links call a site.
  std::string label_column;     ///< Shown beside the name.
  std::string x_column;         ///< The longitude, or x.
  std::string y_column;         ///< The latitude, or y.
  std::string source_column;    ///< One end of a link.
  std::string target_column;    ///< The other end.
  std::string cost_column;      ///< "none" ignores the files' costs, so that `metric` prices every link.
  std::string existing_column;  ///< Whether a link is built already.
};

struct Input {
  Problem problem;
  std::string summary;  ///< One line on what was understood: sites, links, cost and unit.
  std::vector<std::string> warnings;
};

/// Reads a problem in any supported format; "-" is standard input. Throws InputError.
Input read(const std::filesystem::path& path, const ReadOptions& options = {});

}  // namespace kconnect
