#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "campaign/case.hpp"

namespace kconnect::campaign {

/// A case as a user would run it.
struct Reproduction {
  explicit Reproduction(const Case& shown);

  void write_files(const std::filesystem::path& folder) const;
  /// The files, the commands and the caveats, to be read.
  [[nodiscard]] std::string text() const;

  std::map<std::string, std::string> files;  ///< By name.
  std::vector<std::string> commands;         ///< For a shell in the files' folder.
  std::vector<std::string> caveats;          ///< Where the command line cannot say what the library was asked.
};

}  // namespace kconnect::campaign
