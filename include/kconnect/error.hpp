#pragma once

#include <stdexcept>

namespace kconnect {

/// The caller's mistake: a malformed file, an impossible option. The message names the file, the line and the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// kconnect's own mistake, caught by one of its checks before a wrong answer could be returned.
class InternalError : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

}  // namespace kconnect
