// A snapshot as bytes, for checkpoints and for other processes. Version 1:
//   the line "kconnect checkpoint\n", the version, a fingerprint of the problem, and k and the kind of failure;
//   tables of the rows, multipliers, decisions and warm starts, each entry naming only earlier ones;
//   the design, the open subproblems, the bounds, the root's multipliers and the visits of the proof;
//   the forced links, and the problem's own numbers, since equal fingerprints prove nothing (kconnect 0.1 has neither);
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
  /// A message goes to a process that has the problem from the same sender, and so leaves its numbers out.
  enum class Use : std::uint8_t { file, message };

  SnapshotFormat(const Instance& instance, Use use);

  [[nodiscard]] std::string encode(const Snapshot& snapshot) const;
  /// Throws InputError, with the reason, if the bytes are damaged or belong to another problem.
  [[nodiscard]] Snapshot decode(std::string_view bytes) const;

 private:
  const Instance& instance_;
  std::uint64_t fingerprint_;
  std::string problem_;
};

}  // namespace kconnect
