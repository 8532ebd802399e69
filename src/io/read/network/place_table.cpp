#include "io/read/network/place_table.hpp"

#include <algorithm>
#include <cmath>

#include "io/read/geo/surface.hpp"

namespace kconnect::reading {

PlaceTable::Key PlaceTable::cell_of(const Point& place) {
  return {std::floor(place.x / place_tolerance), std::floor(place.y / place_tolerance)};
}

PlaceTable::Key PlaceTable::block_of(const Key& cell) {
  constexpr double side = 16;
  return {std::floor(cell.first / side), std::floor(cell.second / side)};
}

void PlaceTable::add(const Point& place, int site) {
  exact_[{place.x, place.y}].add(site);
  const Key key = cell_of(place);
  std::vector<Cell>& block = blocks_[block_of(key)];
  const auto cell = std::ranges::find(block, key, &Cell::key);
  (cell == block.end() ? block.emplace_back(Cell{key}) : *cell).matches.add(site);
}

Matches PlaceTable::find(const Point& place) const {
  if (const auto exact = exact_.find({place.x, place.y}); exact != exact_.end()) return exact->second;
  const auto [column, row] = cell_of(place);
  const Key home = block_of({column, row});
  const auto home_block = blocks_.find(home);
  Matches matches;
  for (const int up : {-1, 0, 1}) {
    for (const int across : {-1, 0, 1}) {
      const Key key{column + across, row + up};
      const auto block = block_of(key) == home ? home_block : blocks_.find(block_of(key));
      if (block == blocks_.end()) continue;
      const auto cell = std::ranges::find(block->second, key, &Cell::key);
      if (cell == block->second.end()) continue;
      matches.add(cell->matches.first);
      matches.add(cell->matches.second);
    }
  }
  return matches;
}

}  // namespace kconnect::reading
