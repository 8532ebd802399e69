#pragma once

#include <string>
#include <string_view>

namespace kconnect::reading {

constexpr bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

/// What gzip packed, which must keep to the limit on a file's size. Throws InputError if it is damaged or cut short.
std::string gunzip(std::string_view file, std::string_view packed);

/// "roads.csv" for "roads.csv.gz".
std::string_view without_gz(std::string_view file);

}  // namespace kconnect::reading
