#pragma once

#include <memory>

#include "command.hpp"

namespace kconnect::cli {

std::unique_ptr<Command> solve_command();

}  // namespace kconnect::cli
