#pragma once

#include <memory>
#include <vector>

#include "command.hpp"

namespace kconnect::cli {

/// The command that the arguments name, with its options set; null once --help or --version has been answered.
/// Throws InputError for bad usage.
Command* parse_command_line(const std::vector<std::unique_ptr<Command>>& commands, int argc, char** argv);

}  // namespace kconnect::cli
