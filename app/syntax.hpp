// A command's options as plain data, so that only parser.cpp has to compile CLI11.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <limits>
#include <string>
#include <vector>

namespace kconnect::cli {

/// Receives an option's value. An InputError that it throws is reported under the option's name.
using Take = std::function<void(const std::string&)>;

struct Option {
  std::string names;  ///< Such as "-o,--output". A name without a dash is positional.
  std::string value;  ///< What the help calls the value; empty for a flag.
  std::string help;
  Take take;
  std::string group = {};
  bool required = false;
  bool repeats = false;
  int most_values = 1;  ///< That may follow its name. Each is taken in turn.
};

class Syntax {
 public:
  Syntax(std::string name, std::string purpose);

  /// The heading in the help for the options that follow.
  void group(std::string heading);

  /// The reference holds until the next option is added.
  Option& option(std::string names, std::string value, std::string help, Take take);
  Option& text(std::string names, std::string value, std::string help, std::string& target);
  Option& file(std::string names, std::string help, std::filesystem::path& target);
  void files(std::string names, std::string help, std::vector<std::filesystem::path>& target);
  void choice(std::string names, std::vector<std::string> choices, std::string help, Take take);
  void flag(std::string names, std::string help, bool& target);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::string& purpose() const { return purpose_; }
  [[nodiscard]] const std::vector<Option>& options() const { return options_; }

 private:
  std::string name_;
  std::string purpose_;
  std::string group_ = "Options";
  std::vector<Option> options_;
};

// Both read decimal notation only, and throw InputError.
std::uint64_t whole_number(const std::string& text, std::uint64_t least,
                           std::uint64_t most = std::numeric_limits<int>::max());
double non_negative_number(const std::string& text);

}  // namespace kconnect::cli
