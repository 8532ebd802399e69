// GDAL can follow what a file says to other files and to URLs. So it is never given a path on the disk: it sees copies
// in a folder of its memory, through named drivers, with SpatiaLite's file tables and the URL reader switched off.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/geo/gdal.hpp"

namespace kconnect::reading {

/// For one thread. Its settings last as long as it does, and other users of GDAL in the process do not see them.
class GdalSession {
 public:
  /// `file` is for messages. Throws InputError without GDAL.
  GdalSession(std::string_view file, std::string_view purpose);
  GdalSession(const GdalSession&) = delete;
  GdalSession& operator=(const GdalSession&) = delete;
  ~GdalSession();

  const Gdal* operator->() const { return gdal_; }
  [[nodiscard]] const std::string& file() const { return file_; }

  [[nodiscard]] std::string path_of(std::string_view name) const { return folder_ + '/' + std::string(name); }
  /// Puts a file into the folder, and returns its path.
  std::string store(std::string_view name, std::string_view bytes) const;
  /// Stops early once it has more than `enough` bytes.
  [[nodiscard]] std::string load(const std::string& path, std::size_t enough = std::string::npos) const;
  /// All that lies below `path`, relative to it.
  [[nodiscard]] std::vector<std::string> list(const std::string& path) const;
  [[nodiscard]] Gdal::Owned open(const std::string& path, std::initializer_list<Gdal::Name> drivers,
                                 const std::string& option = "") const;

  /// Throws InputError if GDAL has reported a failure, or unless `succeeded`.
  void require(bool succeeded, std::string_view complaint) const;

 private:
  static void note_error(int level, int code, Gdal::Name message);
  void apply_settings(bool on) const;

  const Gdal* gdal_;
  std::string file_;
  std::string folder_;
  std::string failure_;
  GdalSession* outer_;
};

}  // namespace kconnect::reading
