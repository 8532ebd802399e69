#pragma once

#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <initializer_list>
#include <sstream>
#include <string>
#include <string_view>

#include "kconnect/error.hpp"
#include "kconnect/read.hpp"

namespace kconnect::testing {

/// Reads text through real files in a folder of its own.
class Reading : public ::testing::Test {
 protected:
  void SetUp() override { std::filesystem::create_directories(folder); }
  void TearDown() override { std::filesystem::remove_all(folder); }

  [[nodiscard]] std::filesystem::path file(std::string_view content, const std::string& name = "input") const {
    std::ofstream(folder / name, std::ios::binary) << content;
    return folder / name;
  }

  [[nodiscard]] Input input(std::string_view content) const { return read(file(content), options); }
  [[nodiscard]] Problem problem(std::string_view content) const { return input(content).problem; }

  /// "a-b:3 b-c:4*", with a star on what is built.
  static std::string links_of(const Problem& problem) {
    std::ostringstream text;
    text.precision(12);
    for (const Link& link : problem.links) {
      text << (text.tellp() > 0 ? " " : "") << problem.sites[link.source].name << '-' << problem.sites[link.target].name
           << ':' << link.cost << (link.existing ? "*" : "");
    }
    return text.str();
  }

  /// "a[label](1 2) b".
  static std::string sites_of(const Problem& problem) {
    std::ostringstream text;
    text.precision(12);
    for (const Site& site : problem.sites) {
      text << (text.tellp() > 0 ? " " : "") << site.name << (site.label.empty() ? "" : "[" + site.label + "]");
      if (site.position) text << '(' << site.position->x << ' ' << site.position->y << ')';
    }
    return text.str();
  }

  [[nodiscard]] std::string links(std::string_view content) const { return links_of(problem(content)); }
  [[nodiscard]] std::string sites(std::string_view content) const { return sites_of(problem(content)); }

  using Words = std::initializer_list<std::string_view>;

  static ::testing::AssertionResult mentions(const std::string& text, Words words) {
    for (const std::string_view word : words) {
      if (text.find(word) == std::string::npos) return ::testing::AssertionFailure() << word << " is not in: " << text;
    }
    return ::testing::AssertionSuccess();
  }

  [[nodiscard]] ::testing::AssertionResult refuses(std::string_view content, Words words) const {
    try {
      return ::testing::AssertionFailure() << "read as " << input(content).summary;
    } catch (const InputError& error) {
      return mentions(error.what(), words);
    }
  }

  [[nodiscard]] ::testing::AssertionResult warns(std::string_view content, Words words) const {
    std::string all;
    for (const std::string& warning : input(content).warnings) all += warning + '\n';
    return mentions(all, words);
  }

  std::filesystem::path folder = std::filesystem::temp_directory_path() / ("kconnect-read-" + std::to_string(getpid()));
  ReadOptions options;
};

inline std::string replaced(std::string text, std::string_view old_part, std::string_view new_part) {
  for (auto at = text.find(old_part); at != std::string::npos; at = text.find(old_part, at + new_part.size())) {
    text.replace(at, old_part.size(), new_part);
  }
  return text;
}

inline std::string repeated(std::string_view part, std::size_t times) {
  std::string text;
  for (std::size_t i = 0; i < times; ++i) text += part;
  return text;
}

}  // namespace kconnect::testing
