#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <memory>
#include <vector>

namespace kconnect::reading {

/// As reserve(), but asks for large pages. With small ones, a third of the time to read a million links goes to page
/// faults and to translating addresses.
template <class Item>
void reserve_in_large_pages(std::vector<Item>& items, std::size_t count) {
  items.reserve(count);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t page = std::size_t{2} << 20U;
  void* start = items.data();
  std::size_t bytes = items.capacity() * sizeof(Item);
  if (std::align(page, page, start, bytes) != nullptr) madvise(start, bytes - bytes % page, MADV_HUGEPAGE);
#endif
}

}  // namespace kconnect::reading
