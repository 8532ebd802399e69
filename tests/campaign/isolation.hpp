// Cases are examined in child processes, so that a crash or an endless loop is a fault like any other.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>

#include "campaign/case.hpp"

namespace kconnect::campaign {

/// A new folder, in memory if the system has a place for that. It is removed on destruction.
class ScratchFolder {
 public:
  ScratchFolder();
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

/// The case's fault; empty if it has none.
std::string fault_in_isolation(const Case& tried);

/// How many cases there were of each kind that a Finding names.
struct Totals {
  std::uint64_t cases = 0;
  std::uint64_t faults = 0;
  std::uint64_t infeasible = 0;
  std::uint64_t branched = 0;
  std::uint64_t split = 0;
  std::uint64_t resumed = 0;
  std::uint64_t enumerated = 0;
  std::uint64_t unfinished = 0;
};

/// Returns whether to go on.
using OnFault = std::function<bool(std::uint32_t seed, const std::string& fault)>;

/// Examines the cases of `count` seeds, in `jobs` processes.
Totals examine_seeds(std::uint32_t first, std::uint32_t count, int jobs, const OnFault& on_fault);

}  // namespace kconnect::campaign
