#include "io/read/text/decode.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <system_error>
#include <utility>

#include "io/read/text/unicode.hpp"

namespace kconnect::reading {
namespace {

using namespace std::string_view_literals;

using Signature = std::pair<std::string_view, std::string_view>;

constexpr std::array<Signature, 4> byte_order_marks = {{
    {"\xFF\xFE\0\0"sv, "UTF-32LE"},
    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
    {"\xFF\xFE", "UTF-16LE"},
    {"\xFE\xFF", "UTF-16BE"},
}};

constexpr std::array<Signature, 17> binary_formats = {{
    {"fgb\x03", "FlatGeobuf: save the layer as GeoPackage or GeoJSON"},
    {"\0\0\0\x0D\n\tOSMHeader"sv, "OpenStreetMap's PBF: export it as GeoJSON, or save it with OSMnx"},
    {"\0\0\0\x0E\n\tOSMHeader"sv, "OpenStreetMap's PBF: export it as GeoJSON, or save it with OSMnx"},
    {"\x03", "a dBASE table: give the .shp beside it, or save it as CSV"},
    {"BZh91AY", "packed with bzip2: unpack it, or use gzip"},
    {"\3757zXZ", "packed with xz: unpack it, or use gzip"},
    {"\x28\xB5\x2F\xFD", "packed with Zstandard: unpack it, or use gzip"},
    {"7z\xBC\xAF", "a 7-Zip archive: unpack it"},
    {"PAR1\x15", "a Parquet file: save the table as CSV"},
    {"\x89HDF\r\n", "an HDF5 or NetCDF file, as PyPSA writes them: export the network as CSV"},
    {"CDF\x01", "a NetCDF file: export the network as CSV"},
    {"%PDF-", "a PDF file, not a network"},
    {"PK\x03\x04", "a workbook or a zip archive, not text"},
    {"\xD0\xCF\x11\xE0", "an old or encrypted Excel workbook: save the sheet as .xlsx or CSV"},
    {"\x1F\x8B", "packed with gzip twice: unpack it once"},
    {"\0\0\x27\x0A"sv, "a Shapefile, not text"},
    {"SQLite format 3\0"sv, "a database, not text"},
}};

int line_after(std::string_view text) { return 1 + static_cast<int>(std::count(text.begin(), text.end(), '\n')); }

using Converter = std::unique_ptr<void, int (*)(iconv_t)>;

Converter open_converter(const std::string& file, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    fail(file, 0, fmt::format("unknown encoding {}; `iconv -l` lists the known ones", quote(encoding)));
  }
  return {converter, iconv_close};
}

std::string convert(const std::string& file, std::string& bytes, const std::string& encoding) {
  const Converter converter = open_converter(file, encoding);
  std::string text;
  std::array<char, 4096> buffer{};
  char* in = bytes.data();
  std::size_t in_left = bytes.size();
  for (bool done = false; !done;) {
    done = in_left == 0;  // A last call without input releases a letter that was waiting for an accent.
    char* out = buffer.data();
    std::size_t out_left = buffer.size();
    const bool stuck =
        iconv(converter.get(), done ? nullptr : &in, &in_left, &out, &out_left) == SIZE_MAX && errno != E2BIG;
    text.append(buffer.data(), out);
    if (stuck) fail(file, line_after(text), fmt::format("this is not valid {} text", printable(encoding)));
  }
  return text;
}

// Every format starts with mostly ASCII, which UTF-16 pads with a zero on one side.
std::string_view unmarked_utf16(std::string_view bytes) {
  const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 64);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < 2 * units; ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
  if (zeros[0] == 0 && 2 * zeros[1] > units) return "UTF-16LE";
  return zeros[1] == 0 && 2 * zeros[0] > units ? "UTF-16BE" : "";
}

std::string declared_encoding(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return "";
  std::string_view rest = bytes.substr(0, bytes.find("?>"));
  rest.remove_prefix(std::min(rest.find("encoding"), rest.size()));
  const std::size_t open = rest.find_first_of("\"'");
  if (open == std::string_view::npos) return "";
  const std::string name = lower(rest.substr(open + 1, rest.find(rest[open], open + 1) - open - 1));
  return name.starts_with("utf") ? "" : name;  // The bytes have already shown that to be untrue.
}

// Valid UTF-8 sequences are kept, since a file that was edited on two systems holds both encodings.
std::string from_windows_1252(const std::string& file, std::string_view bytes, Context& context) {
  constexpr std::u32string_view from_0x80 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  static_assert(from_0x80.size() == 32);
  std::string text;
  std::size_t first = std::string::npos;
  while (!bytes.empty()) {
    const auto [code, size] = first_character(bytes);
    if (size == 0) first = std::min(first, text.size());
    append_utf8(text, size == 0 && code < 0xA0 ? from_0x80[code - 0x80] : code);
    bytes.remove_prefix(std::max<std::size_t>(size, 1));
  }
  const std::string_view before = std::string_view(text).substr(0, first);
  std::string_view rest = std::string_view(text).substr(before.rfind('\n') + 1);
  context.warn(file, line_after(before),
               fmt::format("not UTF-8, so read as Windows-1252: {}; if that looks wrong, give --encoding",
                           quote(trim(take_line(rest)))));
  return text;
}

// Bytes beyond ASCII are seldom valid UTF-8 by chance, so the option may have been meant for another of the files.
std::string convert_what_may_be_utf8(const std::string& file, std::string bytes, const std::string& encoding,
                                     Context& context) {
  const bool is_marked =
      bytes.starts_with("\uFEFF") ||
      (bytes.starts_with("<?xml") && lower(bytes.substr(0, bytes.find("?>"))).find("utf-8") != std::string::npos);
  if (is_marked || !context.options.read_as.empty()) return bytes;
  std::string text = convert(file, bytes, encoding);
  if (text != bytes && context.corrects() && !std::ranges::all_of(bytes, is_ascii)) {
    context.warn(
        file, 0,
        fmt::format("read as {}, although it is valid UTF-8; a byte-order mark would exempt it from --encoding",
                    printable(encoding)));
  }
  return text;
}

std::string to_utf8(const std::string& file, std::string bytes, Context& context) {
  const std::string& chosen = context.options.encoding;
  if (!chosen.empty()) open_converter(file, chosen);  // A misspelt option is refused even where it is not needed.
  for (const auto& [mark, encoding] : byte_order_marks) {
    if (bytes.starts_with(mark)) return convert(file, bytes, std::string(encoding));
  }
  for (const auto& [mark, what] : binary_formats) {
    if (bytes.starts_with(mark)) fail(file, 0, fmt::format("this is {}", what));
  }
  if (const auto encoding = unmarked_utf16(bytes); !encoding.empty())
    return convert(file, bytes, std::string(encoding));
  const std::string declared = declared_encoding(bytes);
  if (bytes.find('\0') != std::string::npos ? chosen.empty() : is_utf8(bytes)) {
    // ISO-2022 is ASCII with escapes. Any other declaration is belied by valid UTF-8.
    const std::string& encoding = declared.starts_with("iso-2022") ? declared : chosen;
    return encoding.empty() ? bytes : convert_what_may_be_utf8(file, std::move(bytes), encoding, context);
  }
  if (!declared.empty()) return convert(file, bytes, declared);
  return chosen.empty() ? from_windows_1252(file, bytes, context) : convert(file, bytes, chosen);
}

void unify_line_ends(std::string& text) {
  std::size_t size = std::min(text.find('\r'), text.size());
  for (std::size_t i = size; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[size++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(size);
}

// Text copied from a README keeps its code fence. Its line ends stay, so that line numbers hold.
void remove_code_fence(std::string& text) {
  const std::size_t close = text.starts_with("```") ? text.rfind("\n```") : std::string::npos;
  if (close == std::string::npos || trim(std::string_view(text).substr(close)) != "```") return;
  text.erase(close + 1);
  text.erase(0, text.find('\n'));
}

}  // namespace

std::string display_name(const std::filesystem::path& path) { return path == "-" ? "standard input" : path.string(); }

std::string load_bytes(const std::filesystem::path& path, Zeros zeros) {
  const std::string file = display_name(path);
  const auto refuse = [&] { fail(file, 0, "cannot be read: " + std::generic_category().message(errno)); };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"),
                                                               std::fclose);
  std::FILE* stream = path == "-" ? stdin : opened.get();
  if (stream == nullptr) refuse();
  std::error_code no_size;
  std::string bytes;
  if (const auto size = std::filesystem::file_size(path, no_size); opened && !no_size) {
    limit_size(file, size);
    bytes.reserve(size);
  }
  std::string chunk(std::size_t{1} << 16U, '\0');
  while (const std::size_t size = std::fread(chunk.data(), 1, chunk.size(), stream)) {
    limit_size(file, bytes.size() + size);
    bytes.append(chunk, 0, size);
    const auto opens_it = [&](const Signature& known) { return bytes.starts_with(known.first); };
    if (zeros == Zeros::allowed || std::ranges::any_of(binary_formats, opens_it)) continue;
    // No encoding of text has such a run of zeros: decode() can refuse it without the rest.
    if (std::string_view(chunk).substr(0, size).find(std::string(8, '\0')) != std::string_view::npos) break;
  }
  if (std::ferror(stream) != 0) refuse();
  return bytes;
}

Text decode(std::string file, std::string bytes, Context& context) {
  std::string text = to_utf8(file, std::move(bytes), context);
  if (text.starts_with("\uFEFF")) text.erase(0, 3);
  if (text.ends_with('\x1A')) text.pop_back();  // The end-of-file mark of DOS.
  unify_line_ends(text);
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
    fail(file, line_after(std::string_view(text).substr(0, zero)), "a zero byte: this is not a text file");
  }
  remove_code_fence(text);
  if (trim(text).empty()) fail(file, 0, "the file is empty");
  return {std::move(file), std::move(text)};
}

}  // namespace kconnect::reading
