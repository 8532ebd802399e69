#pragma once

#include <string_view>

#include "io/read/text/text.hpp"

namespace kconnect::reading {

/// The name of the text's format, as --format has it; "csv" if nothing else fits. Throws InputError for a format that
/// is known but not read.
std::string_view recognise_format(const Text& text);

}  // namespace kconnect::reading
