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
  std::filesystem::path file;      ///< Past symbolic links, which must outlive the rename.
  std::optional<struct stat> old;  ///< The regular file that is there now.
  bool stream = false;             ///< A device or a pipe: it cannot be replaced, only written to.
  std::optional<int> standard;     ///< Standard output or error, if that is what it is.

  [[nodiscard]] std::filesystem::path folder() const { return file.has_parent_path() ? file.parent_path() : "."; }
  [[nodiscard]] mode_t permissions() const { return old ? old->st_mode & (S_IRWXU | S_IRWXG | S_IRWXO) : 0666; }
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
    target.old = status;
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

/// In a sticky folder, such as /tmp, only the owner of the file or of the folder may replace a file. Writing into it
/// instead would hand the content to whoever had put it there.
void require_replaceable(const std::filesystem::path& asked, const WriteTarget& target) {
  struct stat folder = {};
  if (!target.old || ::stat(target.folder().c_str(), &folder) != 0 || (folder.st_mode & S_ISVTX) == 0) return;
  const uid_t user = ::geteuid();
  if (user == 0 || user == target.old->st_uid || user == folder.st_uid) return;
  throw InputError(fmt::format("{}: cannot write: it belongs to another user, in a sticky folder", asked.string()));
}

/// A new file in the target's folder, so that a rename can put it in place. Removed unless that happens.
class Replacement {
 public:
  Replacement(const std::filesystem::path& asked, const WriteTarget& target)
      : asked_(asked),
        target_(target),
        path_(target.folder() / fmt::format(".kconnect-{}-{:08x}.tmp", ::getpid(), std::random_device{}())),
        file_(::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, target.permissions())) {
    if (file_.number() < 0) refuse_to_write(asked_, errno);
  }
  ~Replacement() { ::unlink(path_.c_str()); }
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;

  void commit(std::string_view content) const {
    const bool alike = !target_.old || take_over_access(*target_.old);
    if (!write_fully(file_.number(), content) || ::fsync(file_.number()) != 0) refuse_to_write(asked_, errno);
    if (!alike) return overwrite(content);
    if (::rename(path_.c_str(), target_.file.c_str()) != 0) {
      if (errno == EBUSY) return overwrite(content);  // The file is a mount point, as in a container.
      refuse_to_write(asked_, errno);
    }
    // Makes the rename durable. Without it a power cut leaves the old file, which is still whole.
    const FileDescriptor folder(::open(target_.folder().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (folder.number() >= 0) ::fsync(folder.number());
  }

 private:
  /// False if the owner or the group cannot be kept: only root may give a file away.
  [[nodiscard]] bool take_over_access(const struct stat& old) const {
    // The umask may have narrowed the permissions. Some file systems have none, so a failure is no fault.
    ::fchmod(file_.number(), target_.permissions());
    struct stat made = {};
    if (::fstat(file_.number(), &made) == 0 && made.st_uid == old.st_uid && made.st_gid == old.st_gid) return true;
    return ::fchown(file_.number(), old.st_uid, old.st_gid) == 0;
  }

  /// The room is reserved first, so a full disk does no harm. After a crash the new file is still there, whole.
  void overwrite(std::string_view content) const {
    const FileDescriptor old(::open(target_.file.c_str(), O_WRONLY | O_CLOEXEC));
    if (old.number() < 0) refuse_to_write(asked_, errno);
    const auto size = static_cast<off_t>(content.size());
    const off_t old_size = ::lseek(old.number(), 0, SEEK_END);
    if (const int error = size > old_size ? ::posix_fallocate(old.number(), old_size, size - old_size) : 0) {
      refuse_to_write(asked_, ::ftruncate(old.number(), old_size) == 0 ? error : errno);
    }
    if (::lseek(old.number(), 0, SEEK_SET) != 0 || !write_fully(old.number(), content) ||
        ::ftruncate(old.number(), size) != 0 || ::fsync(old.number()) != 0) {
      refuse_to_write(asked_, errno);
    }
  }

  const std::filesystem::path& asked_;
  const WriteTarget& target_;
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
    require_replaceable(path, target);
    Replacement(path, target).commit(content);
  }
}

void require_writable_path(const std::filesystem::path& path) {
  const WriteTarget target = locate_target(path);
  // Opening a pipe would wait for its reader, and closing it would send that reader away.
  if (target.standard || target.stream) return;
  require_replaceable(path, target);
  const Replacement trial(path, target);
}

}  // namespace kconnect
