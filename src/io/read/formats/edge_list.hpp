#pragma once

#include <string_view>

namespace kconnect::reading {

/// What separates the ends in this line from a Python dictionary that follows them; 0 if none does.
char delimiter_before_dictionary(std::string_view line);

}  // namespace kconnect::reading
