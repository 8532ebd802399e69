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
  std::string metric = "file";                                  ///< "file", "euclidean", "rounded" or "great-circle".
  double max_length = std::numeric_limits<double>::infinity();  ///< Of a new link.
  bool need_costs = true;  ///< False for `check`: a link that cannot be priced then costs 0.
};

struct Input {
  Problem problem;
  std::string summary;  ///< One line on what was understood: sites, links, cost and unit.
  std::vector<std::string> warnings;
};

/// Reads a problem in any supported format; "-" is standard input. Throws InputError.
Input read(const std::filesystem::path& path, const ReadOptions& options = {});

}  // namespace kconnect
