#pragma once

#include <filesystem>
#include <string>

#include "campaign/case.hpp"

namespace kconnect::campaign {

/// The time limit of a solve that is meant to finish.
constexpr int patience_seconds = 10;

struct Finding {
  std::string fault;  ///< Empty if there is none.

  // What the case put to the test.
  bool infeasible = false;
  bool branched = false;
  bool split = false;    ///< Into independent parts.
  bool resumed = false;  ///< From a stop that left the search unfinished.
  bool enumerated = false;
  bool unfinished = false;  ///< Too hard for the campaign's patience; its design and bound are still checked.
};

/// Makes the case's runs and applies every check. Certificates and checkpoints go into `folder`.
Finding examine(const Case& tried, const std::filesystem::path& folder);

}  // namespace kconnect::campaign
