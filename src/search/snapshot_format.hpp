// A snapshot as bytes, for checkpoints and for other processes. Version 1:
//   the line "kconnect checkpoint\n", the version, a fingerprint of the problem, and k and the kind of failure;
//   tables of the rows, multipliers, decisions and warm starts, each entry naming only earlier ones;
//   the design, the open subproblems, the bounds, the root's multipliers and the visits of the proof;
//   a checksum of all that.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "model/instance.hpp"
#include "search/subproblem.hpp"

namespace kconnect {

class SnapshotFormat {
 public:
  explicit SnapshotFormat(const Instance& instance);

  [[nodiscard]] std::string encode(const Snapshot& snapshot) const;
  /// Throws InputError, with the reason, if the bytes are damaged or belong to another problem.
  [[nodiscard]] Snapshot decode(std::string_view bytes) const;

 private:
  const Instance& instance_;
  std::uint64_t fingerprint_;
};

}  // namespace kconnect
