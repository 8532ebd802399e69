#pragma once

#include <optional>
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
    double slack = 0;
    std::int64_t evaluated_in = -1;  // The round that `slack` is from.
  };

  void note_changes(const Support& support);

  // In a large problem most of the solution stays as it is from round to round, and so do most slacks.
  std::int64_t round_ = 0;
  std::optional<Support> last_;
  std::vector<std::int64_t> changed_in_;
  std::vector<Entry> entries_;
  RowSet known_;
};

/// The best of the round's violated rows: deep for their length, and not nearly parallel to a better one.
std::vector<Row> select_rows(Round& round);

}  // namespace kconnect
