// Where networks come from: files, or a program that holds them in memory. All are assembled in the same way.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "kconnect/read.hpp"

namespace kconnect::reading {

/// A table, such as a data frame, as CSV.
struct Sheet {
  std::string name;  ///< For messages.
  std::string text;
  std::string crs;
};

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

using Source = std::variant<std::filesystem::path, Sheet, Objects>;

struct Sources {
  Source main;
  std::vector<Source> existing = {};
  std::optional<Source> candidates = {};
  std::optional<Source> serve = {};
  std::optional<Objects> needs = {};  ///< Sites by name, whose needs replace any others.
};

/// As kconnect::read, with the sources in place of the options' files.
Input read_sources(const Sources& sources, const ReadOptions& options);

}  // namespace kconnect::reading
