// Replacing a file that belongs to somebody else. Only root can set that up.
#include <gtest/gtest.h>
#include <sys/stat.h>
#include <unistd.h>

#include <fstream>
#include <iterator>
#include <string>
#include <tuple>

#include "campaign/isolation.hpp"
#include "kconnect/error.hpp"
#include "model/atomic_file.hpp"

namespace kconnect {
namespace {

class Ownership : public ::testing::Test {
 protected:
  static constexpr uid_t owner = 4321;
  static constexpr gid_t group = 4322;
  static constexpr uid_t colleague = 4323;

  void SetUp() override {
    std::ofstream(file) << "what was there";
    if (::geteuid() != 0 || ::chown(file.c_str(), owner, group) != 0) GTEST_SKIP() << "needs root";
    ASSERT_EQ(::chmod(file.c_str(), 0666), 0);
  }
  void TearDown() override { std::ignore = ::seteuid(::getuid()); }

  void become(uid_t user, mode_t folder_mode) const {
    ASSERT_EQ(::chmod(folder.path().c_str(), folder_mode), 0);
    ASSERT_EQ(::seteuid(user), 0);
  }

  void expect_only_file(const std::string& content) const {
    struct stat status = {};
    ASSERT_EQ(::stat(file.c_str(), &status), 0);
    EXPECT_EQ(std::tuple(status.st_uid, status.st_gid, status.st_mode & 0777), std::tuple(owner, group, 0666U));
    std::string found;
    std::getline(std::ifstream(file), found);
    EXPECT_EQ(found, content);
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
  }

  campaign::ScratchFolder folder;
  std::filesystem::path file = folder.path() / "plan.json";
};

TEST_F(Ownership, IsKeptByRoot) {
  write_atomically(file, "new");
  expect_only_file("new");
}

TEST_F(Ownership, IsKeptByAnotherUser) {
  become(colleague, 0777);
  for (const char* content : {"shorter", "", "and now longer than it ever was"}) {
    write_atomically(file, content);
    expect_only_file(content);
  }
}

TEST_F(Ownership, InAStickyFolderRefusesAnotherUserBeforehand) {
  become(colleague, 01777);
  EXPECT_THROW(require_writable_path(file), InputError);
  EXPECT_THROW(write_atomically(file, "new"), InputError);
  expect_only_file("what was there");
}

TEST_F(Ownership, InAStickyFolderAdmitsTheOwner) {
  become(owner, 01777);
  require_writable_path(file);
  write_atomically(file, "new");
  expect_only_file("new");
}

}  // namespace
}  // namespace kconnect
