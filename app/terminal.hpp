// All that the command line prints goes through here, so that no name in a file can send commands to the terminal.
#pragma once

#include <string>
#include <string_view>

namespace kconnect::cli {

/// `text` as one line of valid UTF-8, with symbols in place of control characters and changes of writing direction.
std::string printable(std::string_view text);

/// To standard output, as it is: for text that is safe already. Throws InputError if it cannot be written.
void print(std::string_view text);
/// To standard output, as one printable line.
void print_line(std::string_view text);

/// To standard error, as one printable line.
void log_line(std::string_view text);
void log_error(std::string_view message);

}  // namespace kconnect::cli
