// Sites by name. A long list of links asks millions of times, in no order, so the time goes to cache misses. A short
// name therefore lies in the table itself, which is searched by linear probing: one miss where a node-based map has
// four.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

namespace kconnect::reading {

/// The first two sites under a key.
struct Matches {
  int first = -1;
  int second = -1;

  void add(int site) {
    if (first < 0) {
      first = site;
    } else if (second < 0 && site != first && site >= 0) {
      second = site;
    }
  }
};

class NameTable {
 public:
  void add(const std::string& name, int site);
  [[nodiscard]] Matches find(const std::string& name) const;
  /// Where find() will look first, to be prefetched.
  [[nodiscard]] const void* address_for(const std::string& name) const;
  /// The number of different names.
  [[nodiscard]] std::size_t size() const { return short_names_ + long_names_.size(); }

 private:
  /// A name's length and its bytes.
  using Key = std::array<std::uint64_t, 2>;
  struct Slot {
    Key key = {};
    Matches matches;
  };

  static bool is_short(const std::string& name) { return name.size() < sizeof(Key); }
  static Key key_of(const std::string& name);
  [[nodiscard]] std::size_t home_of(const Key& key) const;
  /// The slot that has the key, or the free one where it belongs.
  [[nodiscard]] std::size_t slot_of(const Key& key) const;
  void grow();

  std::vector<Slot> slots_ = std::vector<Slot>(2);  ///< A power of two, at most half in use.
  std::size_t short_names_ = 0;
  std::unordered_map<std::string, Matches> long_names_;
};

}  // namespace kconnect::reading
