#include "io/read/records.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/read/number.hpp"
#include "io/read/unicode.hpp"

namespace kconnect::reading {
namespace {

bool means_built(std::string_view value, std::string_view title, std::string_view file, int line) {
  const std::string word = loose_key(trim(value));
  if (is_among(word, "1 true yes y t x existing built ja wahr") || plain_number(word) == 1.0) return true;
  if (word.empty() || is_among(word, "0 false no n f new planned candidate nein falsch") || plain_number(word) == 0.0) {
    return false;
  }
  fail(file, line, fmt::format("{} is {}, but must be 1 or 0", quote(title), quote(value)));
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
  if (!value.empty()) columns_[column].given.emplace_back(size() - 1, value);
}

void Records::set_default(std::string_view title, std::string_view value) {
  const std::size_t column = column_titled(title);
  columns_[column].otherwise = value;
}

std::vector<std::string_view> Records::values(const std::optional<Column>& column) const {
  std::vector<std::string_view> all(size(), column ? columns_[column->index].otherwise : "");
  if (!column) return all;
  for (const auto& [record, value] : columns_[column->index].given) all[record] = value;
  return all;
}

RecordReader::RecordReader(const Records& records, Network& network, Context& context)
    : records_(&records),
      network_(&network),
      context_(&context),
      columns_(records.titles(), context.options, records.delimiter() != 0) {}

std::optional<Column> RecordReader::find(Field field) const {
  return columns_.find(field, *context_, network_->file, records_->header_line());
}

void RecordReader::read_names() const {
  const auto names = values(Field::name);
  for (std::size_t i = 0; i < names.size(); ++i) {
    limit_length(network_->file, records_->line(i), names[i]);
    if (!names[i].empty()) network_->sites[i].name = names[i];
  }
}

void RecordReader::read_labels() const {
  const auto labels = values(Field::label);
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (labels[i] != network_->sites[i].name) network_->sites[i].label = labels[i];
  }
}

void RecordReader::read_positions() const {
  const auto x = find(Field::x);
  const auto y = find(Field::y);
  if (!x && !y) return;
  if (!x || !y || means_degrees(*x) != means_degrees(*y)) {
    const std::string cause = fmt::format("the coordinate {} has no partner; name both with --x-column and --y-column",
                                          quote(x && (!y || means_degrees(*x)) ? x->title : y->title));
    const bool both_named = !context_->options.x_column.empty() && !context_->options.y_column.empty();
    if (!x || !y || !both_named) {
      if (records_->delimiter() != 0) fail(network_->file, records_->header_line(), cause);
      return context_->warn(network_->file, 0, cause);
    }
  }
  TableNumbers numbers(network_->file, records_->delimiter(), *context_);
  if (means_degrees(*x) || means_degrees(*y)) network_->coordinates = Coordinates::degrees;
  if (x->word == "graphicsx") network_->coordinates = Coordinates::pixels;
  if (network_->coordinates == Coordinates::degrees || context_->options.metric == "great-circle") {
    numbers.expect_degrees();
  }
  const auto xs = records_->values(x);
  const auto ys = records_->values(y);
  for (std::size_t i = 0; i < xs.size(); ++i) {
    numbers.observe(xs[i], records_->line(i));
    numbers.observe(ys[i], records_->line(i));
  }
  const std::string x_title = quote(x->title);
  const std::string y_title = quote(y->title);
  for (std::size_t i = 0; i < xs.size(); ++i) {
    if (xs[i].empty() && ys[i].empty()) continue;
    const int line = records_->line(i);
    network_->sites[i].position = Point{numbers.parse(xs[i], x_title, line), numbers.parse(ys[i], y_title, line)};
  }
  if (numbers.unit() == "°") network_->coordinates = Coordinates::degrees;
  network_->coordinate_columns = fmt::format("{} and {}", x_title, y_title);
  const auto is_height = [](const Column& column) { return column.word == "z"; };
  if (context_->options.need_costs && std::any_of(columns_.all().begin(), columns_.all().end(), is_height)) {
    context_->warn(network_->file, records_->header_line(), "the column \"z\" is ignored: distances leave out heights");
  }
}

void RecordReader::read_links() const {
  const auto sources = values(Field::source);
  const auto targets = values(Field::target);
  for (std::size_t i = 0; i < sources.size(); ++i) {
    network_->links.push_back({{std::string(sources[i])}, {std::string(targets[i])}, {}, false, records_->line(i)});
  }
  read_link_values();
}

void RecordReader::read_link_values() const {
  if (const auto existing = find(Field::existing)) {
    const auto flags = records_->values(existing);
    for (std::size_t i = 0; i < flags.size(); ++i) {
      network_->links[i].existing = means_built(flags[i], existing->title, network_->file, records_->line(i));
    }
  }
  const auto cost = find(Field::cost);
  if (!cost) return;
  const auto costs = records_->values(cost);
  const std::string title = quote(cost->title);
  TableNumbers numbers(network_->file, records_->delimiter(), *context_);
  for (std::size_t i = 0; i < costs.size(); ++i) numbers.observe(costs[i], records_->line(i));
  for (std::size_t i = 0; i < costs.size(); ++i) {
    if (!costs[i].empty()) network_->links[i].cost = numbers.parse(costs[i], title, records_->line(i));
  }
  network_->cost_origin = (records_->delimiter() != 0 ? "column " : "attribute ") + title;
  if (!cost->unit.empty()) network_->unit = cost->unit;
  if (!numbers.unit().empty()) network_->unit = numbers.unit();
  network_->cost_is_length = means_length(*cost);
}

}  // namespace kconnect::reading
