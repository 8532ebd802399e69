#pragma once

#include <algorithm>
#include <functional>
#include <vector>

namespace kconnect {

/// Keeps the first of each run of items with equal keys. Clang 14 cannot compile GCC 12's std::ranges::unique.
template <class Item, class Key = std::identity>
void drop_repeats(std::vector<Item>& sorted, Key key = {}) {
  const auto same = [&](const Item& a, const Item& b) { return std::invoke(key, a) == std::invoke(key, b); };
  sorted.erase(std::unique(sorted.begin(), sorted.end(), same), sorted.end());
}

}  // namespace kconnect
