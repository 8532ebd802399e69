#pragma once

#include <filesystem>
#include <string_view>

namespace kconnect {

/// Replaces `path` with `content`, or leaves it as it was: after a crash or a full disk the file is whole.
/// It keeps its owner, group and permissions. Where a new file cannot have those, the old one is overwritten from a
/// copy, which a crash leaves beside it. Throws InputError with the system's reason.
void write_atomically(const std::filesystem::path& path, std::string_view content);

/// Throws now the InputError that write_atomically would throw for this path.
void require_writable_path(const std::filesystem::path& path);

}  // namespace kconnect
