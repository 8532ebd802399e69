// Sites or links with named values: the rows of a table, the features of a map, the nodes or edges of a graph.
// Every such format hands them over in this form, so that all recognise the same names and report the same faults.
#pragma once

#include <deque>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/read/network/columns.hpp"
#include "io/read/network/network.hpp"

namespace kconnect::reading {

/// Indices of records, ascending.
using Unwanted = std::vector<std::size_t>;

/// Stored sparsely, since each record may bring names of its own. Values are views of text that must outlive this.
class Records {
 public:
  Records() = default;
  /// For a table, whose columns are fixed and whose numbers are written by people.
  Records(const std::vector<std::string_view>& titles, int header_line, char delimiter);

  /// For a table, to save copying as it grows.
  void reserve(std::size_t records);
  void start_record(int line) {
    lines_.push_back(line);
    latest_.clear();
  }
  /// Takes back the latest record.
  void drop_record();
  /// Gives the latest record a value.
  void set(std::size_t column, std::string_view value);
  void set(std::string_view title, std::string_view value) {
    if (!value.empty()) set(column_titled(title), value);  // An attribute that is always null must not win a field.
  }
  void set_default(std::string_view title, std::string_view value);
  /// A view of `text` that lasts as long as the records do.
  std::string_view keep(std::string text) { return kept_.emplace_back(std::move(text)); }

  [[nodiscard]] std::size_t size() const { return lines_.size(); }
  [[nodiscard]] int line(std::size_t record) const { return lines_[record]; }
  [[nodiscard]] int header_line() const { return header_line_; }
  [[nodiscard]] char delimiter() const { return delimiter_; }
  [[nodiscard]] const std::vector<std::string_view>& titles() const { return titles_; }
  /// One for each record; all empty if there is no such column, and empty for those that are `unwanted`.
  [[nodiscard]] std::vector<std::string_view> values(const std::optional<Column>& column,
                                                     const Unwanted& unwanted = {}) const;
  /// These records alone, ascending. A column in which they have no value loses its title. It must not outlive this.
  [[nodiscard]] Records subset(const std::vector<std::size_t>& chosen) const;

 private:
  struct Values {
    std::vector<std::string_view> leading;                        ///< Of the records before the first gap.
    std::vector<std::pair<std::size_t, std::string_view>> given;  ///< Of the others.
    std::string_view otherwise;
  };

  std::size_t column_titled(std::string_view title);

  std::vector<std::string_view> titles_;
  std::unordered_map<std::string_view, std::size_t> column_of_;
  std::vector<Values> columns_;
  std::vector<int> lines_;
  std::vector<std::size_t> latest_;  ///< The columns in which the latest record has a value.
  std::deque<std::string> kept_;
  int header_line_ = 0;
  char delimiter_ = 0;
};

/// Finds fields in records, and writes them to the network's sites or links: record i describes site or link i.
class RecordReader {
 public:
  RecordReader(const Records& records, Network& network, Context& context);

  [[nodiscard]] std::optional<Column> find(Field field) const;
  [[nodiscard]] bool is_named(Field field) const { return columns_.is_named(field); }
  [[nodiscard]] std::vector<std::string_view> values(Field field) const { return records_->values(find(field)); }

  /// Leaves a site's name as it is where the record has none.
  void read_names() const;
  /// Labels, the requirement's columns, and which sites --where leaves out.
  void read_labels() const;
  void read_positions() const;
  /// Adds a link for each record, with its values. An end that the record does not give has an empty name.
  void read_links() const;
  /// Costs, circuits, what is built, and which links --where leaves out.
  void read_link_values() const;

 private:
  /// What a column such as length_unit says.
  struct RowUnits {
    std::string common;
    std::vector<double> metres = {};  ///< In each row's unit, if they differ; `common` is then km.
  };

  /// The records for which a column of flags says yes.
  [[nodiscard]] std::vector<std::size_t> flagged(Field field, const Unwanted& unwanted) const;
  [[nodiscard]] std::vector<std::optional<int>> whole_numbers(const Column& column, const Unwanted& unwanted,
                                                              int most) const;
  /// Hands each record's number to `take`, and returns their unit.
  std::string read_amounts(const Column& column, const Unwanted& unwanted,
                           const std::function<void(std::size_t, double)>& take) const;
  [[nodiscard]] RowUnits units_of_rows(const Column& amounts, const std::vector<std::string_view>& cells) const;

  void read_requirement(const Unwanted& unwanted) const;
  void read_paired_positions() const;
  [[nodiscard]] std::optional<Column> cost_column() const;
  void read_costs(const Unwanted& unwanted) const;
  void read_lengths(const Unwanted& unwanted) const;
  void read_circuits(const Unwanted& unwanted) const;

  const Records* records_;
  Network* network_;
  Context* context_;
  Columns columns_;
};

}  // namespace kconnect::reading
