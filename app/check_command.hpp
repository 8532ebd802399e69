#pragma once

#include <memory>

#include "command.hpp"

namespace kconnect::cli {

std::unique_ptr<Command> check_command();

}  // namespace kconnect::cli
