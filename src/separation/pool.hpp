#pragma once

#include <unordered_set>
#include <vector>

#include "separation/round.hpp"

namespace kconnect {

/// Rows that have served in the LP and may be violated again. A row that has long been of no use is forgotten.
class Pool {
 public:
  void add(const Row& row);
  /// Offers the violated and the tight rows.
  void offer_to(Round& round);

 private:
  struct Entry {
    Row row;
    int age = 0;
  };

  std::vector<Entry> entries_;
  std::unordered_set<std::uint64_t> keys_;
};

/// The best of the round's violated rows: deep for their length, and not nearly parallel to a better one.
std::vector<Row> select_rows(Round& round);

}  // namespace kconnect
