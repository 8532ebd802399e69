#pragma once

#include <filesystem>
#include <optional>

#include "model/tally.hpp"
#include "search/frontier.hpp"
#include "search/snapshot_format.hpp"

namespace kconnect {

class Checkpoint {
 public:
  /// The shortest time between two saves. It grows so that saving stays below a hundredth of the run.
  static constexpr double least_interval = 2;

  /// Throws InputError if the path cannot be written.
  Checkpoint(const Instance& instance, std::filesystem::path path);

  /// Nothing if there is no file. Throws InputError if it is damaged, belongs to another problem, or lacks a proof
  /// that is needed.
  [[nodiscard]] std::optional<Snapshot> load(bool need_proof) const;
  /// Throws InputError if it cannot; the last checkpoint then stays whole.
  void save(const Snapshot& snapshot, Count& count);
  /// A failure does not end the search: the next save may succeed, and the last one reports it.
  void save_if_due(const Frontier& frontier, Count& count);

 private:
  SnapshotFormat format_;
  std::filesystem::path path_;
  Deadline due_{least_interval};
};

}  // namespace kconnect
