#include "io/read/text/gzip.hpp"

#include <fmt/core.h>
#define ZLIB_CONST
#include <zlib.h>

#include <memory>
#include <new>

#include "io/read/text/text.hpp"

namespace kconnect::reading {

std::string gunzip(std::string_view file, std::string_view packed) {
  constexpr int gzip_only = 16 + MAX_WBITS;
  z_stream stream{};
  if (inflateInit2(&stream, gzip_only) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_streamp)> closer(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());

  std::string bytes;
  std::string chunk(std::size_t{1} << 16U, '\0');
  while (true) {
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = static_cast<uInt>(chunk.size());
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_BUF_ERROR) fail(file, 0, "the gzip data ends too early");
    if (status != Z_OK && status != Z_STREAM_END) {
      fail(file, 0, fmt::format("the gzip data is damaged: {}", stream.msg != nullptr ? stream.msg : zError(status)));
    }
    const std::size_t size = chunk.size() - stream.avail_out;
    limit_size(file, bytes.size() + size);
    bytes.append(chunk, 0, size);
    if (status != Z_STREAM_END) continue;
    // Packed files may be joined end to end, and padded with zeros.
    if (packed.find_first_not_of('\0', packed.size() - stream.avail_in) == std::string_view::npos) return bytes;
    inflateReset(&stream);
  }
}

std::string_view without_gz(std::string_view file) {
  return lower(file).ends_with(".gz") ? file.substr(0, file.size() - 3) : file;
}

}  // namespace kconnect::reading
