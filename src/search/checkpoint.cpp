#include "search/checkpoint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <sstream>
#include <utility>

#include "kconnect/error.hpp"
#include "model/atomic_file.hpp"

namespace kconnect {

Checkpoint::Checkpoint(const Instance& instance, std::filesystem::path path)
    : format_(instance, SnapshotFormat::Use::file), path_(std::move(path)) {
  require_writable_path(path_);
}

std::optional<Snapshot> Checkpoint::load(bool need_proof) const {
  if (!std::filesystem::exists(path_)) return std::nullopt;
  try {
    const std::ifstream file(path_, std::ios::binary);
    if (!file || !std::filesystem::is_regular_file(path_)) throw InputError("it cannot be read");
    std::ostringstream bytes;
    bytes << file.rdbuf();
    Snapshot snapshot = format_.decode(bytes.view());
    if (need_proof && !snapshot.has_proof) throw InputError("it was begun without a certificate, so it holds no proof");
    return snapshot;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: cannot resume, since {}. The file is left as it is: move it away or name another",
                                 path_.string(), error.what()));
  }
}

void Checkpoint::save(const Snapshot& snapshot, Count& count) {
  const Timed timed(count);
  write_atomically(path_, format_.encode(snapshot));
}

void Checkpoint::save_if_due(const Frontier& frontier, Count& count) {
  if (!due_.passed()) return;
  const Stopwatch clock;
  try {
    save(frontier.snapshot(), count);
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch)
  }
  due_ = Deadline(std::max(least_interval, 100 * clock.seconds()));
}

}  // namespace kconnect
