// Sites by place. A line's end finds a site in its own cell of a grid or in the next: in degrees, within a metre or
// two. Nearly all of those nine cells are empty, so the cells are kept in blocks, and one probe mostly serves for all.
#pragma once

#include <unordered_map>
#include <utility>
#include <vector>

#include "io/read/network/name_table.hpp"
#include "kconnect/problem.hpp"

namespace kconnect::reading {

class PlaceTable {
 public:
  void add(const Point& place, int site);
  /// The sites that lie exactly there, or else those that lie near.
  [[nodiscard]] Matches find(const Point& place) const;

 private:
  using Key = std::pair<double, double>;
  struct KeyHash {
    std::size_t operator()(const Key& key) const {
      return 31 * std::hash<double>()(key.first) + std::hash<double>()(key.second);
    }
  };
  struct Cell {
    Key key;
    Matches matches = {};
  };

  static Key cell_of(const Point& place);
  static Key block_of(const Key& cell);

  std::unordered_map<Key, Matches, KeyHash> exact_;
  std::unordered_map<Key, std::vector<Cell>, KeyHash> blocks_;
};

}  // namespace kconnect::reading
