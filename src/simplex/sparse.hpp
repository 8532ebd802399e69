// Sparse vectors and matrices.
#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

namespace kconnect::simplex {

struct Entry {
  int index;
  double value;
};
using Vector = std::vector<Entry>;

/// A list with room made beforehand, so that the inner loops can add to it without a branch.
template <class Item>
class Buffer {
 public:
  /// Empties it.
  void make_room(std::size_t most) {
    if (items_.size() <= most) items_.resize(2 * most + 1);
    end_ = items_.data();
  }
  void push_if(bool wanted, const Item& item) {
    *end_ = item;
    end_ += static_cast<int>(wanted);
  }

  [[nodiscard]] Item* begin() { return items_.data(); }
  [[nodiscard]] Item* end() { return end_; }
  [[nodiscard]] const Item* begin() const { return items_.data(); }
  [[nodiscard]] const Item* end() const { return end_; }
  [[nodiscard]] std::size_t size() const { return end() - begin(); }

 private:
  std::vector<Item> items_;
  Item* end_ = nullptr;
};
using Entries = Buffer<Entry>;

/// Smaller values are rounding noise.
inline constexpr double negligible = 1e-12;

/// The rows, or the columns, of a matrix. Any of them can grow.
class Lines {
 public:
  [[nodiscard]] int size() const { return static_cast<int>(lines_.size()); }
  [[nodiscard]] std::span<const Entry> operator[](int line) const {
    return {entries_.data() + lines_[line].first, static_cast<std::size_t>(lines_[line].size)};
  }
  /// The entries that it has room for.
  [[nodiscard]] int extent() const { return static_cast<int>(entries_.size()); }

  void clear() {
    lines_.clear();
    entries_.clear();
  }
  void add_line() { lines_.push_back({extent(), 0, 0}); }
  /// To the line just added.
  void append(Entry entry) {
    entries_.push_back(entry);
    lines_.back().room = ++lines_.back().size;
  }

  /// A full line moves to the end of the storage.
  void append_to(int line, Entry entry) {
    Line& grown = lines_[line];
    if (grown.size == grown.room) {
      const int old_first = std::exchange(grown.first, extent());
      grown.room = 2 * grown.room + 2;
      entries_.resize(entries_.size() + grown.room);
      std::copy_n(entries_.begin() + old_first, grown.size, entries_.begin() + grown.first);
    }
    entries_[grown.first + grown.size++] = entry;
  }

  /// Becomes the transpose of `other`, whose indices are below `count`.
  void transpose(const Lines& other, int count) {
    lines_.assign(count, {});
    for (int line = 0; line < other.size(); ++line) {
      for (const Entry& entry : other[line]) ++lines_[entry.index].room;
    }
    int total = 0;
    for (Line& line : lines_) line.first = std::exchange(total, total + line.room);
    entries_.resize(total);
    for (int line = 0; line < other.size(); ++line) {
      for (const Entry& entry : other[line]) {
        Line& target = lines_[entry.index];
        entries_[target.first + target.size++] = {line, entry.value};
      }
    }
  }

 private:
  struct Line {
    int first = 0;
    int size = 0;
    int room = 0;
  };

  std::vector<Line> lines_;
  std::vector<Entry> entries_;
};

}  // namespace kconnect::simplex
