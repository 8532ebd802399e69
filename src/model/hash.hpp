#pragma once

#include <cstdint>

namespace kconnect {

/// SplitMix64's finaliser. A sum of mixed elements hashes a set whatever its order.
constexpr std::uint64_t mix(std::uint64_t value) {
  value += 0x9e3779b97f4a7c15U;
  value = (value ^ (value >> 30U)) * 0xbf58476d1ce4e5b9U;
  value = (value ^ (value >> 27U)) * 0x94d049bb133111ebU;
  return value ^ (value >> 31U);
}

constexpr std::uint64_t mix(std::uint64_t first, std::uint64_t second) { return mix(mix(first) + second); }

}  // namespace kconnect
