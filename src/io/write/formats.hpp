// One function for each output format. docs/output.md says what they hold.
#pragma once

#include <string>

#include "io/write/document.hpp"

namespace kconnect::writing {

std::string to_json(const Document& document);

}  // namespace kconnect::writing
