// How a check fails, and the integers that the checks compute with.
#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <stdexcept>
#include <utility>

namespace kconnect::proof {

/// The certificate does not prove what it claims.
class Rejection : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

template <class... Arguments>
void require(bool holds, fmt::format_string<Arguments...> reason, Arguments&&... arguments) {
  if (!holds) throw Rejection(fmt::format(reason, std::forward<Arguments>(arguments)...));
}

/// Runs `check`, and says of a rejection where it arose.
template <class Check>
auto within(const char* place, std::size_t index, Check check) {
  try {
    return check();
  } catch (const Rejection& rejection) {
    throw Rejection(fmt::format("{} {}: {}", place, index, rejection.what()));
  }
}

using Wide = __int128;

/// Multipliers and right-hand sides lie strictly within ± this.
constexpr std::int64_t largest_factor = std::int64_t{1} << 62;

/// Cannot overflow.
inline Wide times(std::int64_t a, std::int64_t b) { return Wide{a} * b; }

inline Wide plus(Wide a, Wide b) {
  Wide sum = 0;
  if (__builtin_add_overflow(a, b, &sum)) throw Rejection("a sum does not fit in 128 bits");
  return sum;
}

/// ⌈value / 2⌉, for either sign.
template <class Integer>
Integer half_up(Integer value) {
  return (value + 1) >> 1;
}

}  // namespace kconnect::proof
