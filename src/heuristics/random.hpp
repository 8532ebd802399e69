#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <random>
#include <utility>
#include <vector>

namespace kconnect {

/// The standard fixes its engines but not its distributions; these give the same numbers with every library.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  /// From 0 to count - 1.
  int below(std::size_t count) { return static_cast<int>((engine_() >> 32U) * count >> 32U); }
  /// In (0, 1].
  double fraction() { return static_cast<double>((engine_() >> 11U) + 1) * 0x1p-53; }

  template <class Item>
  const Item& pick(const std::vector<Item>& items) {
    return items[below(items.size())];
  }

  void shuffle(std::vector<int>& items) {
    for (std::size_t count = items.size(); count > 1; --count) std::swap(items[count - 1], items[below(count)]);
  }

  std::vector<int> permutation(int count) {
    std::vector<int> items(count);
    std::iota(items.begin(), items.end(), 0);
    shuffle(items);
    return items;
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace kconnect
