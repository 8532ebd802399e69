// A spatial index of points or segments: a binary tree of bounding boxes, split at the median of the longer side.
// Building takes O(n log n). A k-d tree would not do, since a long segment may pass far from its middle.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "io/read/geo/surface.hpp"

namespace kconnect::reading {

class BoxTree {
 public:
  using Visit = std::function<void(int item)>;

  /// An item is an index into `extents`.
  BoxTree(const std::vector<Extent>& extents, Surface surface);

  /// Visits each item whose box meets `window`, which `visit` may shrink. Near 180° it may come to an item twice.
  void search(const Extent& window, const Visit& visit) const;
  /// The item of least `distance_to` that is at most `limit`, the first of equals; -1 if there is none. The distance
  /// must be that from `place` to a point of the item's box, or infinite to pass the item over.
  [[nodiscard]] int nearest(const Point& place, double limit, const std::function<double(int item)>& distance_to) const;

 private:
  struct Entry {
    Extent extent;
    int item = 0;
  };
  /// It holds the entries from `begin` up to `end`. Its halves have the numbers 2n + 1 and 2n + 2.
  struct Node {
    std::size_t number = 0;
    std::size_t begin = 0;
    std::size_t end = 0;

    [[nodiscard]] bool is_leaf() const { return end - begin <= 8; }
    [[nodiscard]] Node lower() const { return {2 * number + 1, begin, (begin + end) / 2}; }
    [[nodiscard]] Node upper() const { return {2 * number + 2, (begin + end) / 2, end}; }
  };

  void build(Node node);
  void descend(Node node, const Extent& window, double shift, const Visit& visit) const;

  Surface surface_;
  std::vector<Entry> entries_;
  std::vector<Extent> boxes_;
};

}  // namespace kconnect::reading
