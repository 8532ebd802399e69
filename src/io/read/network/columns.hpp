// Which column, or attribute, holds what.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/network/network.hpp"

namespace kconnect::reading {

enum class Field { name, label, x, y, source, target, cost, existing, circuits, need, supply, reliable, weight };

constexpr std::string_view length_words = "length distance dist len lange laenge entfernung";

struct Column {
  std::size_t index = 0;
  std::string title;
  std::string word;  ///< The title in lower case, without punctuation and unit.
  std::string unit;
};

class Columns {
 public:
  /// With `numbered`, an option may also give a column's position, counted from 1.
  Columns(const std::vector<std::string_view>& titles, const ReadOptions& options, bool numbered = false);

  /// Whether find() would find something, or something ambiguous.
  [[nodiscard]] bool has(Field field) const { return !best(field).empty(); }
  /// Whether the user named a column for the field, and it is here.
  [[nodiscard]] bool is_named(Field field) const { return !named(field).empty(); }
  /// The column that the user named, else the one with the most telling title. Throws InputError on a tie.
  [[nodiscard]] std::optional<Column> find(Field field, Context& context, std::string_view file, int line) const;
  /// The columns that an option's value can mean.
  [[nodiscard]] std::vector<std::size_t> titled(std::string_view wanted) const;
  /// The first column with the earliest of these space-separated words.
  [[nodiscard]] std::optional<Column> with_word(std::string_view words) const;
  /// Whether the user named a column that is here for what sites need.
  [[nodiscard]] bool names_requirement() const;
  [[nodiscard]] const std::vector<Column>& all() const { return columns_; }

 private:
  [[nodiscard]] std::vector<std::size_t> named(Field field) const;
  [[nodiscard]] std::vector<std::size_t> paired_end(Field end) const;
  [[nodiscard]] std::vector<std::size_t> best(Field field) const;

  std::vector<Column> columns_;
  const ReadOptions* options_;
  bool numbered_;
};

bool means_degrees(const Column& column);
bool means_length(const Column& column);
/// Whether it is a title for a link's source that release 0.1 passed over.
bool is_newly_known_source(const Column& column);

/// Whether an option gives some column by its position.
bool has_numbered_column(const ReadOptions& options);
/// Throws InputError for a column that the user named and no file had.
void require_named_columns(const Context& context, std::string_view file);

}  // namespace kconnect::reading
