// Numbers as bytes that mean the same on every machine: integers as zigzag base-128 varints, reals as the eight bytes
// of their IEEE form, least significant first.
#pragma once

#include <bit>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "kconnect/error.hpp"

namespace kconnect {

class ByteWriter {
 public:
  void integer(std::int64_t value) {
    auto rest = (static_cast<std::uint64_t>(value) << 1U) ^ static_cast<std::uint64_t>(value >> 63);
    for (; rest >= 0x80; rest >>= 7U) bytes += static_cast<char>(rest | 0x80U);
    bytes += static_cast<char>(rest);
  }
  void word(std::uint64_t value) {
    for (int byte = 0; byte < 8; ++byte, value >>= 8U) bytes += static_cast<char>(value);
  }
  void real(double value) { word(std::bit_cast<std::uint64_t>(value)); }
  void flag(bool value) { integer(value ? 1 : 0); }
  template <class Items, class Write>
  void list(const Items& items, Write write) {
    integer(std::ssize(items));
    for (const auto& item : items) write(item);
  }

  std::string bytes;
};

/// Throws InputError rather than read past the end or return a value out of range.
class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  std::int64_t integer() {
    std::uint64_t value = 0;
    for (unsigned shift = 0; shift < 64; shift += 7) {
      const std::uint64_t next = byte();
      value |= (next & 0x7fU) << shift;
      if (next < 0x80) return static_cast<std::int64_t>((value >> 1U) ^ (0 - (value & 1U)));
    }
    throw InputError("it is damaged: a number is too long");
  }
  int below(std::int64_t limit) {
    const std::int64_t value = integer();
    if (value < 0 || value >= limit) throw InputError("it is damaged: a number is out of range");
    return static_cast<int>(value);
  }
  std::uint64_t word() {
    std::uint64_t value = 0;
    for (unsigned shift = 0; shift < 64; shift += 8) value |= byte() << shift;
    return value;
  }
  double real() { return std::bit_cast<double>(word()); }
  bool flag() { return below(2) == 1; }
  template <class Read>
  void each(Read read) {
    for (int left = below(std::ssize(rest_)); left > 0; --left) read();
  }
  template <class Read>
  auto list(Read read) {
    std::vector<decltype(read())> items;
    each([&] { items.push_back(read()); });
    return items;
  }
  [[nodiscard]] std::string_view rest() const { return rest_; }

 private:
  std::uint64_t byte() {
    if (rest_.empty()) throw InputError("it is damaged: it ends too soon");
    const auto value = static_cast<unsigned char>(rest_.front());
    rest_.remove_prefix(1);
    return value;
  }

  std::string_view rest_;
};

}  // namespace kconnect
