#pragma once

#include <string>
#include <string_view>

namespace kconnect::reading {

/// The usual spelling of a unit in a title or beside a number, given in lower case; empty for any other word.
std::string_view known_unit(std::string_view word);
/// 0 if the name is not that of a unit of length.
double metres_in(std::string_view name);
/// The unit that is so long; empty if there is none.
std::string unit_of_metres(double metres);
/// The usual spelling of a unit of any kind.
std::string usual_unit(std::string_view name);

}  // namespace kconnect::reading
