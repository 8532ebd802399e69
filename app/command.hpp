// To add a command: derive from Command in a file of its own, and list it in run.cpp.
#pragma once

#include "syntax.hpp"

namespace kconnect::cli {

enum class Exit {
  success = 0,    ///< A design, or a check that holds.
  negative = 1,   ///< Infeasible, a failed check or a rejected proof.
  bad_input = 2,  ///< Or bad usage.
  no_design = 3,  ///< Stopped too early.
  internal_fault = 4,
};

class Command {
 public:
  virtual ~Command() = default;

  /// The options store their values in this object.
  virtual Syntax syntax() = 0;
  /// Throws InputError for the user's mistakes.
  virtual Exit run() = 0;
};

}  // namespace kconnect::cli
