// Where networks come from: files, or a program that holds them in memory. All are assembled in the same way.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "io/read/formats/objects.hpp"
#include "kconnect/read.hpp"

namespace kconnect::reading {

/// A table, such as a data frame, as CSV.
struct Sheet {
  std::string name;  ///< For messages.
  std::string text;
  std::string crs;
  bool is_map = false;  ///< Its geometry places the rows, whatever columns such as x and y still say.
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
