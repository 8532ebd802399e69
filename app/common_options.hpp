#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "kconnect/options.hpp"
#include "kconnect/read.hpp"
#include "syntax.hpp"

namespace kconnect::cli {

/// What all commands take: INPUT, -k, --json, --quiet, the problem options and the hints on how to read a file.
struct CommonOptions {
  /// A command that looks only at the links that there are has no use for the options on what may be bought.
  enum class Links { candidates, listed };

  std::filesystem::path input;
  std::optional<int> asked_k;
  Failures failures = Failures::node;
  ReadOptions reading;
  bool json = false;
  bool quiet = false;

  // Of the input, once it is loaded.
  std::optional<int> implied_k;
  Doubts doubts;
  std::string old_reading;

  /// The options that most runs need. Those that are added after this are listed beside --json.
  void declare(Syntax& syntax, Links links = Links::candidates);
  /// The others, which the help lists after the command's own.
  void declare_details(Syntax& syntax);

  [[nodiscard]] int k() const { return asked_k.value_or(implied_k.value_or(Options{}.k)); }

  /// Throws InputError if one of `outputs` is a file that is read, or occurs twice. Empty paths are skipped.
  void require_distinct(const std::vector<std::filesystem::path>& outputs) const;

  /// Reads the problem, and logs what was understood and the warnings.
  [[nodiscard]] Problem load();
  static void log_warnings(const std::vector<std::string>& warnings);
};

}  // namespace kconnect::cli
