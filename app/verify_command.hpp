#pragma once

#include <memory>

#include "command.hpp"

namespace kconnect::cli {

std::unique_ptr<Command> verify_command();

}  // namespace kconnect::cli
