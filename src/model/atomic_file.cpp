#include "model/atomic_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <optional>
#include <random>
#include <system_error>

#include "kconnect/error.hpp"

namespace kconnect {
namespace {

[[noreturn]] void refuse_to_write(const std::filesystem::path& path, int error) {
  throw InputError(fmt::format("{}: cannot write: {}", path.string(), std::generic_category().message(error)));
}

/// Closes on destruction. -1 holds nothing.
class FileDescriptor {
 public:
  explicit FileDescriptor(int number) : number_(number) {}
  ~FileDescriptor() {
    if (number_ >= 0) ::close(number_);
  }
  FileDescriptor(const FileDescriptor&) = delete;
  FileDescriptor& operator=(const FileDescriptor&) = delete;

  [[nodiscard]] int number() const { return number_; }

 private:
  int number_;
};

/// False, with errno set, on failure.
bool write_fully(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = ::write(descriptor, content.data(), content.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) content.remove_prefix(written);
  }
  return true;
}

/// Where a path leads.
struct WriteTarget {
  std::filesystem::path file;         ///< Past symbolic links, which must outlive the rename.
  std::optional<mode_t> permissions;  ///< Of the file that is there now.
  bool stream = false;                ///< A device or a pipe: it cannot be replaced, only written to.
  std::optional<int> standard;        ///< Standard output or error, if that is what it is.
};

std::optional<int> standard_stream(const struct stat& file) {
  for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat open = {};
    if (::fstat(descriptor, &open) == 0 && open.st_dev == file.st_dev && open.st_ino == file.st_ino) return descriptor;
  }
  return std::nullopt;
}

WriteTarget locate_target(const std::filesystem::path& path) {
  WriteTarget target;
  target.file = path;
  struct stat status = {};
  if (::stat(path.c_str(), &status) == 0) {
    if (S_ISDIR(status.st_mode)) refuse_to_write(path, EISDIR);
    // /dev/stdout may lead to a regular file. Replacing that would lose all else that the process prints.
    target.standard = standard_stream(status);
    if (target.standard) return target;
    if (::faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0) refuse_to_write(path, errno);
    target.stream = !S_ISREG(status.st_mode);
    if (target.stream) return target;
    target.permissions = status.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO);
  } else if (errno != ENOENT || path.empty()) {
    refuse_to_write(path, errno);
  }
  // stat() has ruled out a cycle of links. The last one may point to a file that does not exist yet.
  for (std::error_code no_link;;) {
    const auto next = std::filesystem::read_symlink(target.file, no_link);
    if (no_link) return target;
    target.file = target.file.parent_path() / next;
  }
}

/// A new file in the target's folder, so that a rename can put it in place. Removed unless that happens.
class Replacement {
 public:
  Replacement(const std::filesystem::path& asked, const WriteTarget& target)
      : asked_(asked),
        target_(target),
        folder_(target.file.has_parent_path() ? target.file.parent_path() : "."),
        path_(folder_ / fmt::format(".kconnect-{}-{:08x}.tmp", ::getpid(), std::random_device{}())),
        file_(::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, target.permissions.value_or(0666))) {
    if (file_.number() < 0) refuse_to_write(asked_, errno);
  }
  ~Replacement() { ::unlink(path_.c_str()); }
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;

  void commit(std::string_view content) const {
    // The umask may have narrowed the permissions. Some file systems have none, so a failure is no fault.
    if (target_.permissions) ::fchmod(file_.number(), *target_.permissions);
    if (!write_fully(file_.number(), content) || ::fsync(file_.number()) != 0 ||
        ::rename(path_.c_str(), target_.file.c_str()) != 0) {
      refuse_to_write(asked_, errno);
    }
    // Makes the rename durable. Without it a power cut leaves the old file, which is still whole.
    const FileDescriptor folder(::open(folder_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (folder.number() >= 0) ::fsync(folder.number());
  }

 private:
  const std::filesystem::path& asked_;
  const WriteTarget& target_;
  std::filesystem::path folder_;
  std::filesystem::path path_;
  FileDescriptor file_;
};

}  // namespace

void write_atomically(const std::filesystem::path& path, std::string_view content) {
  const WriteTarget target = locate_target(path);
  if (target.standard) {
    if (!write_fully(*target.standard, content)) refuse_to_write(path, errno);
  } else if (target.stream) {
    const FileDescriptor stream(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (stream.number() < 0 || !write_fully(stream.number(), content)) refuse_to_write(path, errno);
  } else {
    Replacement(path, target).commit(content);
  }
}

void require_writable_path(const std::filesystem::path& path) {
  const WriteTarget target = locate_target(path);
  // Opening a pipe would wait for its reader, and closing it would send that reader away.
  if (target.standard || target.stream) return;
  const Replacement trial(path, target);
}

}  // namespace kconnect
