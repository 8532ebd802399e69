// The one place where bytes become text.
#pragma once

#include <filesystem>
#include <string>

#include "io/read/text/context.hpp"

namespace kconnect::reading {

/// What messages call the file.
std::string display_name(const std::filesystem::path& path);

/// Whether a file of no known binary format may hold runs of zeros, or is cut short at the first.
enum class Zeros { refused, allowed };

/// The whole file; "-" is standard input.
std::string load_bytes(const std::filesystem::path& path, Zeros zeros = Zeros::refused);

/// The encoding is the first that applies of: a byte-order mark, UTF-16 by its zero bytes, valid UTF-8, an XML
/// declaration, the user's option, and Windows-1252 with a warning.
Text decode(std::string file, std::string bytes, Context& context);

}  // namespace kconnect::reading
