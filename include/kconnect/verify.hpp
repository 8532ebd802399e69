#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "kconnect/options.hpp"
#include "kconnect/problem.hpp"
#include "kconnect/result.hpp"

namespace kconnect {

struct Verdict {
  bool verified = false;
  std::string reason;  ///< Why the proof is rejected; else empty.
  int k = 0;           ///< As asked.
  Failures failures = Failures::node;

  // What is proved. All three are unset if the proof is rejected.
  std::optional<Status> status;
  std::optional<double> cost;   ///< A design of this cost exists; unset without a design.
  std::optional<double> bound;  ///< No design costs less; unset if infeasible.

  double seconds = 0;
};

/// Checks the proof that Options::certificate wrote, in exact arithmetic and without the solver. A wrong proof is a
/// verdict; a file that is unreadable, truncated or not a certificate throws InputError.
Verdict verify(const Problem& problem, const std::filesystem::path& certificate, int k = 2,
               Failures failures = Failures::node);

/// What `kconnect verify --json` prints.
std::string to_json(const Verdict& verdict);

}  // namespace kconnect
