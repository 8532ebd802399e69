#pragma once

#include <filesystem>
#include <vector>

#include "kconnect/error.hpp"
#include "kconnect/write.hpp"
#include "syntax.hpp"
#include "terminal.hpp"

namespace kconnect::cli {

/// The files that -o names.
struct OutputFiles {
  std::vector<std::filesystem::path> paths;

  void declare(Syntax& syntax) {
    syntax.files("-o,--output", "Write .html, .json, .csv, .geojson, .gpkg, .graphml, .svg or .dot; may be repeated",
                 paths);
  }

  void require_all_writable() const {
    for (const auto& path : paths) require_writable(path);
  }

  /// Whether all were written. A failure is logged, not thrown: the result may have taken hours, and must still
  /// reach the other files and standard output.
  template <class AnyResult>
  [[nodiscard]] bool write_all(const Problem& problem, const AnyResult& result) const {
    bool all = true;
    for (const auto& path : paths) {
      try {
        write(problem, result, path);
      } catch (const InputError& error) {
        log_error(error.what());
        all = false;
      }
    }
    return all;
  }
};

}  // namespace kconnect::cli
