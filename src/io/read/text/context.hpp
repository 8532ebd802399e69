// What the readers of one problem share: the options, the warnings, and what the options have met with.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/text/text.hpp"
#include "kconnect/read.hpp"

namespace kconnect::reading {

/// What a file is read for.
enum class Role { network, built, candidates, served };

/// Shared by all the files of one problem.
struct Context {
  /// How a condition of --where has fared in the files that have its column.
  struct Tally {
    bool met = false;
    std::set<std::string> other_values;
  };

  const ReadOptions& options;
  std::vector<std::string> warnings = {};
  std::set<const std::string*> columns_found = {};  ///< The column options that some file has satisfied.
  /// Where a reading differs from release 0.1's, the options that give the old one, such as "--line-length straight".
  std::set<std::string> old_reading = {};
  std::map<std::string, Tally> conditions = {};
  Doubts doubts = {};
  std::vector<std::string> layers_seen = {};

  // Of the file that is being read.
  Role role = Role::network;
  bool from_cells = false;  ///< It is a workbook or a frame as text, so its delimiter and its decimal point are ours.

  void warn(std::string_view file, int line, std::string_view cause) { warnings.push_back(located(file, line, cause)); }
  /// To be asked where a correction changes the problem and has no option of its own: whether to make it.
  bool corrects() {
    if (!options.read_as.empty()) return false;
    old_reading.insert("--read-as 0.1");
    return true;
  }
};

}  // namespace kconnect::reading
