// Sites or links with named values: the rows of a table, the features of a map, the nodes or edges of a graph.
// Every such format hands them over in this form, so that all recognise the same names and report the same faults.
#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/read/columns.hpp"
#include "io/read/network.hpp"

namespace kconnect::reading {

/// Stored sparsely, since each record may bring names of its own. Values are views of text that must outlive this.
class Records {
 public:
  Records() = default;
  /// For a table, whose columns are fixed and whose numbers are written by people.
  Records(const std::vector<std::string_view>& titles, int header_line, char delimiter);

  void start_record(int line) { lines_.push_back(line); }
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
  /// One for each record; all empty if there is no such column.
  [[nodiscard]] std::vector<std::string_view> values(const std::optional<Column>& column) const;

 private:
  struct Values {
    std::vector<std::pair<std::size_t, std::string_view>> given;
    std::string_view otherwise;
  };

  std::size_t column_titled(std::string_view title);

  std::vector<std::string_view> titles_;
  std::unordered_map<std::string_view, std::size_t> column_of_;
  std::vector<Values> columns_;
  std::vector<int> lines_;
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
  void read_labels() const;
  void read_positions() const;
  /// Adds a link for each record, with its values. An end that the record does not give has an empty name.
  void read_links() const;
  /// Costs, and what is built.
  void read_link_values() const;

 private:
  const Records* records_;
  Network* network_;
  Context* context_;
  Columns columns_;
};

}  // namespace kconnect::reading
