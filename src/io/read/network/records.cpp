#include "io/read/network/records.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/read/text/large_pages.hpp"
#include "io/read/text/number.hpp"
#include "io/read/text/unicode.hpp"

namespace kconnect::reading {
namespace {

// Nothing if the value is no flag.
std::optional<bool> flag_value(std::string_view value) {
  if (value.empty() || value == "0" || value == "1") return value == "1";
  const std::string word = value == "NaN" ? "" : loose_key(trim(value));
  if (const auto truth = truth_value(word)) return *truth;
  if (is_among(word, "x existing built") || plain_number(word) == 1.0) return true;
  if (word.empty() || is_among(word, "new planned candidate") || plain_number(word) == 0.0) return false;
  return std::nullopt;
}

}  // namespace

Records::Records(const std::vector<std::string_view>& titles, int header_line, char delimiter)
    : titles_(titles), columns_(titles.size()), header_line_(header_line), delimiter_(delimiter) {}

std::size_t Records::column_titled(std::string_view title) {
  const auto [entry, is_new] = column_of_.try_emplace(title, titles_.size());
  if (is_new) {
    titles_.push_back(trim(title));
    columns_.emplace_back();
  }
  return entry->second;
}

void Records::set(std::size_t column, std::string_view value) {
  if (value.empty()) return;
  latest_.push_back(column);
  Values& values = columns_[column];
  if (values.leading.size() == size() - 1) {
    values.leading.push_back(value);
  } else {
    values.given.emplace_back(size() - 1, value);
  }
}

void Records::drop_record() {
  lines_.pop_back();
  for (const std::size_t column : std::exchange(latest_, {})) {
    Values& values = columns_[column];
    values.given.empty() ? values.leading.pop_back() : values.given.pop_back();
  }
}

void Records::reserve(std::size_t records) {
  lines_.reserve(records);
  for (Values& values : columns_) reserve_in_large_pages(values.leading, records);
}

void Records::set_default(std::string_view title, std::string_view value) {
  const std::size_t column = column_titled(title);
  columns_[column].otherwise = value;
}

std::vector<std::string_view> Records::values(const std::optional<Column>& column, const Unwanted& unwanted) const {
  if (!column) return std::vector<std::string_view>(size());
  const Values& values = columns_[column->index];
  std::vector<std::string_view> all;
  reserve_in_large_pages(all, size());
  all.assign(values.leading.begin(), values.leading.end());
  all.resize(size(), values.otherwise);
  for (const auto& [record, value] : values.given) all[record] = value;
  for (const std::size_t record : unwanted) all[record] = {};
  return all;
}

Records Records::subset(const std::vector<std::size_t>& chosen) const {
  Records part(titles_, header_line_, delimiter_);
  std::vector<std::size_t> new_index(size(), size());
  for (const std::size_t record : chosen) {
    new_index[record] = part.size();
    part.start_record(lines_[record]);
  }
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    const Values& all = columns_[column];
    Values& kept = part.columns_[column];
    const auto take = [&](std::size_t record, std::string_view value) {
      if (new_index[record] < size()) kept.given.emplace_back(new_index[record], value);
    };
    for (std::size_t record = 0; record < all.leading.size(); ++record) take(record, all.leading[record]);
    for (const auto& [record, value] : all.given) take(record, value);
    kept.otherwise = all.otherwise;
    if (kept.given.empty() && kept.otherwise.empty()) part.titles_[column] = "";
  }
  return part;
}

RecordReader::RecordReader(const Records& records, Network& network, Context& context)
    : records_(&records),
      network_(&network),
      context_(&context),
      columns_(records.titles(), context.options, records.delimiter() != 0) {}

std::optional<Column> RecordReader::find(Field field) const {
  return columns_.find(field, *context_, network_->file, records_->header_line());
}

std::vector<std::size_t> RecordReader::flagged(Field field, const Unwanted& unwanted) const {
  const auto column = find(field);
  if (!column) return {};
  const auto cells = records_->values(column, unwanted);
  std::vector<std::size_t> records;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const std::optional<bool> flag = flag_value(cells[i]);
    if (!flag) {
      fail(network_->file, records_->line(i),
           fmt::format("{} is {}, but must be 1 or 0{}", quote(column->title), quote(cells[i]),
                       is_named(field) ? "" : "; if it means something else, give --existing-column none"));
    }
    if (*flag) records.push_back(i);
  }
  return records;
}

std::vector<std::optional<int>> RecordReader::whole_numbers(const Column& column, const Unwanted& unwanted,
                                                            int most) const {
  std::vector<std::optional<int>> numbers;
  for (const std::string_view cell : records_->values(column, unwanted)) {
    std::string plain(cell == "NaN" ? "" : trim(cell));  // How pandas writes an empty cell.
    std::ranges::replace(plain, ',', '.');
    const double value = plain_number(plain).value_or(-1);
    if (!plain.empty() && (value < 0 || value > most || value != std::floor(value))) {
      fail(network_->file, records_->line(numbers.size()),
           fmt::format("{} is {}, but must be a whole number from 0 to {}", quote(column.title), quote(cell), most));
    }
    numbers.push_back(plain.empty() ? std::nullopt : std::optional(static_cast<int>(value)));
  }
  return numbers;
}

}  // namespace kconnect::reading
