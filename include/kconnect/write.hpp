#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "kconnect/check.hpp"
#include "kconnect/problem.hpp"
#include "kconnect/result.hpp"

namespace kconnect {

/// The result as text in `format`: "json", "csv", "geojson", "graphml", "dot", "svg" or "html".
std::string render(const Problem& problem, const Result& result, std::string_view format);
std::string render(const Problem& problem, const CheckResult& result, std::string_view format);

/// Writes atomically, in the format that the extension names. Throws InputError.
void write(const Problem& problem, const Result& result, const std::filesystem::path& path);
void write(const Problem& problem, const CheckResult& result, const std::filesystem::path& path);

/// Throws the InputError that `write` would, so that a long solve need not be lost to a bad path.
void require_writable(const std::filesystem::path& path);

}  // namespace kconnect
