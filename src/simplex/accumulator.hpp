// A sum of sparse vectors that gives its entries in the order of their indices, and may be added to meanwhile. That is
// all that a triangular solve needs. A bit marks each entry in use, and a flag each zone of 4096, so that the cost does
// not depend on the dimension. While the sums come out dense, it is quicker to look at every entry instead.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "simplex/sparse.hpp"

namespace kconnect::simplex {

class Accumulator {
 public:
  /// While it is empty.
  void resize(int size) {
    size_ = size;
    if (size <= std::ssize(values_)) return;
    zones_.resize(size / zone_size + 1);
    bits_.resize(zones_.size() * word_size);
    values_.resize(zones_.size() * zone_size);
  }

  void add(int index, double value) {
    values_[index] += value;
    if (!dense_) mark(index);
  }
  void add(std::span<const Entry> entries, double factor) {
    work_ += std::ssize(entries) + 4;
    double* const values = values_.data();
    for (const Entry& entry : entries) values[entry.index] += factor * entry.value;
    if (dense_) return;
    for (const Entry& entry : entries) mark(entry.index);
  }

  /// Calls visit(index, value) and clears the entry, by ascending index. It may add at later indices, and may be shown
  /// zeros.
  template <class Visit>
  void drain_upwards(Visit visit) {
    double* const values = values_.data();
    for (int index = 0, end = dense_ ? size_ : 0; index < end; ++index) visit(index, std::exchange(values[index], 0.0));
    for (int zone = 0; !dense_ && zone * zone_size < size_; ++zone) {
      if (zones_[zone] == 0) continue;
      for (int word = zone * word_size, end = end_word(zone); word < end; ++word) {
        while (bits_[word] != 0) take(word, std::countr_zero(bits_[word]), visit);
      }
      zones_[zone] = 0;
    }
  }
  template <class Visit>
  void drain_downwards(Visit visit) {
    double* const values = values_.data();
    for (int index = dense_ ? size_ : 0; index-- > 0;) visit(index, std::exchange(values[index], 0.0));
    for (int zone = (size_ - 1) / zone_size; !dense_ && size_ > 0 && zone >= 0; --zone) {
      if (zones_[zone] == 0) continue;
      for (int word = end_word(zone) - 1; word >= zone * word_size; --word) {
        while (bits_[word] != 0) take(word, word_size - 1 - std::countl_zero(bits_[word]), visit);
      }
      zones_[zone] = 0;
    }
  }

  /// While it is empty: chooses the method for a sum of about this many entries.
  void expect(std::size_t entries) {
    constexpr double dense_from = 0.1;
    dense_ = static_cast<double>(entries) > dense_from * size_;
  }

  /// The additions so far.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  static constexpr int word_size = 64;
  static constexpr int zone_size = word_size * word_size;

  void mark(unsigned index) {
    bits_[index / word_size] |= std::uint64_t{1} << index % word_size;
    zones_[index / zone_size] = 1;
  }

  [[nodiscard]] int end_word(int zone) const { return std::min((zone + 1) * word_size, size_ / word_size + 1); }

  template <class Visit>
  void take(int word, int bit, Visit& visit) {
    bits_[word] ^= std::uint64_t{1} << bit;
    const int index = word * word_size + bit;
    visit(index, std::exchange(values_[index], 0.0));
  }

  int size_ = 0;
  bool dense_ = false;
  std::vector<double> values_;
  std::vector<std::uint64_t> bits_;
  std::vector<std::uint16_t> zones_;  // Not char, which the compiler would have to assume aliases all else.
  std::int64_t work_ = 0;
};

}  // namespace kconnect::simplex
