// What records say of sites: their names, places and needs.
#include <fmt/core.h>

#include <algorithm>

#include "io/read/network/records.hpp"
#include "io/read/network/where.hpp"
#include "io/read/network/wkt_column.hpp"
#include "io/read/text/number.hpp"

namespace kconnect::reading {
namespace {

constexpr int greatest_need_read = 1'000'000;

// "[3, 4]", "(3, 4, 5)" or "3,4".
std::optional<Point> point_in(std::string_view cell) {
  std::string text(cell);
  std::ranges::replace_if(
      text, [](char c) { return std::string_view("[](),\"").find(c) != std::string_view::npos; }, ' ');
  std::string_view rest = text;
  const auto x = plain_number(take_word(rest));
  const auto y = plain_number(take_word(rest));
  const auto z = trim(rest).empty() ? 0 : plain_number(trim(rest));
  if (!x || !y || !z) return std::nullopt;
  return Point{*x, *y, *z};
}

}  // namespace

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
  // Of a file of further links, only the links count.
  if (context_->role == Role::built || context_->role == Role::candidates) return;
  const Unwanted unwanted = unwanted_records(*records_, columns_, Subject::sites, *context_);
  network_->unwanted_sites = unwanted;
  warn_of_records_not_in_use(*records_, columns_, Subject::sites, unwanted, network_->file, *context_);
  read_requirement(unwanted);
}

void RecordReader::read_positions() const {
  const auto x = find(Field::x);
  const auto y = find(Field::y);
  if (!x && !y) {
    read_drawn_positions(*records_, *network_, *context_);
    return read_paired_positions();
  }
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
  const auto xs = records_->values(x, network_->unwanted_sites);
  const auto ys = records_->values(y, network_->unwanted_sites);
  for (std::size_t i = 0; i < xs.size(); ++i) {
    numbers.observe(xs[i], records_->line(i));
    numbers.observe(ys[i], records_->line(i));
  }
  const std::string x_title = quote(x->title);
  const std::string y_title = quote(y->title);
  for (std::size_t i = 0; i < xs.size(); ++i) {
    if (xs[i] == ys[i] && (xs[i].empty() || (xs[i] == "NaN" && records_->delimiter() == 0))) continue;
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

// NetworkX keeps both coordinates in "pos". In a table that is more often a running number.
void RecordReader::read_paired_positions() const {
  const auto column = columns_.with_word("pos");
  if (!column || records_->delimiter() != 0) return;
  const auto cells = records_->values(column);
  if (std::ranges::none_of(cells, [](std::string_view cell) { return point_in(cell).has_value(); })) return;
  if (!context_->corrects()) return;
  std::vector<std::size_t> malformed;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    network_->sites[i].position = point_in(cells[i]);
    if (!cells[i].empty() && !network_->sites[i].position) malformed.push_back(i);
  }
  if (!malformed.empty()) {
    context_->warn(network_->file, records_->line(malformed[0]),
                   fmt::format("{} is {}, which is no place, so the site has none ({} in all)", quote(column->title),
                               quote(cells[malformed[0]]), counted(malformed.size(), "such site")));
  }
  network_->coordinate_columns = quote(column->title);
  network_->degrees_if_lengths_agree = true;
}

void RecordReader::read_requirement(const Unwanted& unwanted) const {
  std::vector<Site>& sites = network_->sites;
  if (const auto column = find(Field::need)) {
    const auto needs = whole_numbers(*column, unwanted, greatest_need_read);
    for (std::size_t i = 0; i < needs.size(); ++i) sites[i].need = needs[i];
  }
  for (const std::size_t i : flagged(Field::supply, unwanted)) sites[i].supply = true;
  for (const std::size_t i : flagged(Field::reliable, unwanted)) sites[i].reliable = true;
  const auto weights = find(Field::weight);
  if (!weights) return;
  network_->has_weights = true;
  for (std::size_t i = 0; i < records_->size(); ++i) sites[i].weight = 0;
  read_amounts(*weights, unwanted, [&](std::size_t i, double weight) {
    if (weight < 0) fail(network_->file, records_->line(i), quote(weights->title) + " must not be negative");
    sites[i].weight = weight;
  });
}

}  // namespace kconnect::reading
