#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>

namespace kconnect::testing {

/// The folder of public data; the reference values are in ../reference beside it. Empty without KCONNECT_DATA.
inline std::filesystem::path public_data() {
  const char* folder = std::getenv("KCONNECT_DATA");  // NOLINT(concurrency-mt-unsafe)
  return folder == nullptr ? "" : folder;
}

/// A fixture for tests that are skipped without the public data.
class PublicDataTest : public ::testing::Test {
 protected:
  void SetUp() override {
    if (public_data().empty()) GTEST_SKIP() << "KCONNECT_DATA is not set";
  }
};

}  // namespace kconnect::testing
