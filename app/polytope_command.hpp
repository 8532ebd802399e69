#pragma once

#include <memory>

#include "command.hpp"

namespace kconnect::cli {

std::unique_ptr<Command> polytope_command();

}  // namespace kconnect::cli
