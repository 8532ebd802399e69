// What each part of the solver cost and found.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "model/deadline.hpp"

namespace kconnect {

// clang-format off
enum class Part : std::uint8_t {
  cut, node, sp, f, partition, parity, arc, lean,
  theta1, theta2, theta3, theta4,
  lp, pricing, pool, branching, construction, rounding, local_search, neighbourhoods, checkpoints, presolve,
  dual_ascent,
};

inline constexpr std::array<std::string_view, 23> part_names = {
  "cut", "node", "sp", "f", "partition", "parity", "arc", "lean",
  "theta1", "theta2", "theta3", "theta4",
  "lp", "pricing", "pool", "branching", "construction", "rounding", "local_search", "neighbourhoods", "checkpoints",
  "presolve", "dual_ascent",
};
// clang-format on

struct Count {
  std::int64_t calls = 0;
  std::int64_t found = 0;
  double seconds = 0;

  Count& operator+=(const Count& other) {
    calls += other.calls;
    found += other.found;
    seconds += other.seconds;
    return *this;
  }
};

struct Tally {
  std::array<Count, part_names.size()> counts;

  Count& operator[](Part part) { return counts[static_cast<std::size_t>(part)]; }
  const Count& operator[](Part part) const { return counts[static_cast<std::size_t>(part)]; }

  Tally& operator+=(const Tally& other) {
    for (std::size_t part = 0; part < counts.size(); ++part) counts[part] += other.counts[part];
    return *this;
  }
};

/// Charges its scope to one count.
class Timed {
 public:
  explicit Timed(Count& count) : count_(count) { ++count_.calls; }
  ~Timed() { count_.seconds += clock_.seconds(); }
  Timed(const Timed&) = delete;
  Timed& operator=(const Timed&) = delete;

 private:
  Count& count_;
  Stopwatch clock_;
};

}  // namespace kconnect
