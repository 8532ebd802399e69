#include "io/read/geo/box_tree.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace kconnect::reading {
namespace {

bool boxes_meet(const Extent& box, const Extent& window, double shift) {
  return box.west <= window.east + shift && window.west + shift <= box.east && box.south <= window.north &&
         window.south <= box.north;
}

double gap_to_middle(const Extent& box, const Extent& window) {
  const double x = (window.west + window.east) / 2;
  const double y = (window.south + window.north) / 2;
  return std::max({box.west - x, x - box.east, box.south - y, y - box.north});
}

}  // namespace

BoxTree::BoxTree(const std::vector<Extent>& extents, Surface surface) : surface_(surface) {
  entries_.reserve(extents.size());
  for (const Extent& extent : extents) entries_.push_back({extent, static_cast<int>(entries_.size())});
  if (!entries_.empty()) build({0, 0, entries_.size()});
}

void BoxTree::build(Node node) {
  Extent box = entries_[node.begin].extent;
  for (std::size_t i = node.begin; i < node.end; ++i) {
    const Extent& part = entries_[i].extent;
    box = {std::min(box.west, part.west), std::min(box.south, part.south), std::max(box.east, part.east),
           std::max(box.north, part.north)};
  }
  boxes_.resize(std::max(boxes_.size(), node.number + 1));
  boxes_[node.number] = box;
  if (node.is_leaf()) return;
  const bool wide = box.east - box.west > box.north - box.south;
  const auto middle = [wide](const Extent& part) { return wide ? part.west + part.east : part.south + part.north; };
  const auto at = [this](std::size_t index) { return entries_.begin() + static_cast<std::ptrdiff_t>(index); };
  std::nth_element(at(node.begin), at(node.upper().begin), at(node.end),
                   [&](const Entry& a, const Entry& b) { return middle(a.extent) < middle(b.extent); });
  build(node.lower());
  build(node.upper());
}

void BoxTree::descend(Node node, const Extent& window, double shift, const Visit& visit) const {
  if (!boxes_meet(boxes_[node.number], window, shift)) return;
  if (node.is_leaf()) {
    for (std::size_t i = node.begin; i < node.end; ++i) {
      if (boxes_meet(entries_[i].extent, window, shift)) visit(entries_[i].item);
    }
    return;
  }
  Node near = node.lower();
  Node far = node.upper();
  if (gap_to_middle(boxes_[far.number], window) < gap_to_middle(boxes_[near.number], window)) std::swap(near, far);
  descend(near, window, shift, visit);
  descend(far, window, shift, visit);
}

void BoxTree::search(const Extent& window, const Visit& visit) const {
  if (entries_.empty()) return;
  for (const double shift : {0, 360, -360}) {
    if (shift == 0 || surface_.globe) descend({0, 0, entries_.size()}, window, shift, visit);
  }
}

int BoxTree::nearest(const Point& place, double limit, const std::function<double(int item)>& distance_to) const {
  int best = -1;
  Extent window = surface_.extent_around(place, limit);
  search(window, [&](int item) {
    const double distance = distance_to(item);
    if (!std::isfinite(distance) || distance > limit || (distance == limit && best >= 0 && best < item)) return;
    best = item;
    limit = distance;
    window = surface_.extent_around(place, limit);
  });
  return best;
}

}  // namespace kconnect::reading
