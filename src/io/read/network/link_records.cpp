// What records say of links: their ends, costs, lengths and circuits, and whether they are built.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "io/read/network/records.hpp"
#include "io/read/network/where.hpp"
#include "io/read/network/wkt_column.hpp"
#include "io/read/text/large_pages.hpp"
#include "io/read/text/number.hpp"
#include "io/read/text/units.hpp"
#include "kconnect/error.hpp"

namespace kconnect::reading {

void RecordReader::read_links() const {
  const auto sources = values(Field::source);
  const auto targets = values(Field::target);
  reserve_in_large_pages(network_->links, sources.size());
  for (std::size_t i = 0; i < sources.size(); ++i) {
    ListedLink& link = network_->links.emplace_back();
    link.source.name = sources[i];
    link.target.name = targets[i];
    link.line = records_->line(i);
  }
  read_link_values();
}

void RecordReader::read_link_values() const {
  const Unwanted unwanted = unwanted_records(*records_, columns_, Subject::links, *context_);
  for (const std::size_t i : unwanted) network_->links[i].left_out = true;
  warn_of_records_not_in_use(*records_, columns_, Subject::links, unwanted, network_->file, *context_);
  for (const std::size_t i : flagged(Field::existing, unwanted)) network_->links[i].existing = true;
  read_circuits(unwanted);
  read_costs(unwanted);
  read_lengths(unwanted);
  read_drawn_routes(*records_, *network_, *context_);
}

void RecordReader::read_circuits(const Unwanted& unwanted) const {
  if (const auto column = find(Field::circuits)) {
    const auto counts = whole_numbers(*column, unwanted, most_circuits);
    for (std::size_t i = 0; i < counts.size(); ++i) network_->links[i].circuits = counts[i].value_or(1);
  }
  const auto column = columns_.with_word("circuits numcircuits ncircuits numberofcircuits numparallel parallel");
  if (!column || !context_->options.circuits_column.empty() || !context_->doubts.of_circuits.empty()) return;
  const auto cells = records_->values(column, unwanted);
  const auto has_several = [](std::string_view cell) { return plain_number(cell).value_or(0) >= 2; };
  const auto first = std::ranges::find_if(cells, has_several);
  if (first == cells.end()) return;
  context_->doubts.of_circuits = located(
      network_->file, records_->line(first - cells.begin()),
      fmt::format("{0} is {1}, but a row counts as one link ({2} in all); if the circuits fail one by one, give "
                  "--circuits-column {0}, and else --circuits-column none",
                  quote(column->title), quote(*first), counted(std::ranges::count_if(cells, has_several), "such row")));
}

// Gephi, D3 and Newman's collection call a weight "value". It counts where nothing else could price the links, and in
// GML also beside a drawing's coordinates.
std::optional<Column> RecordReader::cost_column() const {
  if (auto cost = find(Field::cost)) return cost;
  auto value = columns_.with_word("value");
  const ReadOptions& options = context_->options;
  if (!value || !options.cost_column.empty() || network_->coordinates == Coordinates::degrees) return std::nullopt;
  const bool has_no_measure =
      context_->role == Role::network && options.metric == "file" &&
      std::ranges::none_of(network_->sites, [](const Site& site) { return site.position.has_value(); });
  if (network_->format != "GML" && !(is_among(network_->format, "GraphML JSON") && has_no_measure)) return std::nullopt;
  const auto is_cost = [](std::string_view cell) { return cell.empty() || plain_number(cell); };
  return std::ranges::all_of(records_->values(value), is_cost) && context_->corrects() ? value : std::nullopt;
}

void RecordReader::read_costs(const Unwanted& unwanted) const {
  const auto cost = cost_column();
  if (!cost) return;
  std::string unit;
  try {
    unit = read_amounts(*cost, unwanted, [&](std::size_t i, double value) { network_->links[i].cost = value; });
  } catch (const InputError& error) {
    // A map's property may be free text that only looks like a cost.
    if (records_->delimiter() != 0 || network_->from_objects || is_named(Field::cost)) throw;
    throw InputError(fmt::format("{}; --cost-column chooses the costs, or with none ignores them", error.what()));
  }
  if (!unit.empty()) network_->unit = unit;
  network_->cost_origin = (records_->delimiter() != 0 ? "column " : "attribute ") + quote(cost->title);
  network_->cost_is_length = means_length(*cost);
}

// Only --max-length has a use for a length beside the cost.
void RecordReader::read_lengths(const Unwanted& unwanted) const {
  if (network_->cost_is_length || std::isinf(context_->options.max_length)) return;
  if (const auto length = columns_.with_word(length_words)) {
    read_amounts(*length, unwanted, [&](std::size_t i, double value) { network_->links[i].length = value; });
  }
}

std::string RecordReader::read_amounts(const Column& column, const Unwanted& unwanted,
                                       const std::function<void(std::size_t, double)>& take) const {
  const auto cells = records_->values(column, unwanted);
  const std::string title = quote(column.title);
  TableNumbers numbers(network_->file, records_->delimiter(), *context_);
  for (std::size_t i = 0; i < cells.size(); ++i) numbers.observe(cells[i], records_->line(i));
  const auto [unit, metres] = units_of_rows(column, cells);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (cells[i].empty()) continue;
    const double value = numbers.parse(cells[i], title, records_->line(i));
    take(i, metres.empty() ? value : value * metres[i] / 1000);
  }
  if (!unit.empty()) return unit;
  return numbers.unit().empty() ? column.unit : std::string(numbers.unit());
}

RecordReader::RowUnits RecordReader::units_of_rows(const Column& amounts,
                                                   const std::vector<std::string_view>& cells) const {
  auto column = columns_.with_word(fmt::format("{0}unit {0}units {0}uni {0}uom", amounts.word));
  const bool is_own = column.has_value();
  if (!is_own && means_length(amounts) && amounts.unit.empty()) column = columns_.with_word("unit units uom");
  if (!column) return {};
  const auto names = records_->values(column);
  std::set<std::string> units;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (cells[i].empty() || names[i].empty()) continue;
    // A plain "unit" may be that of anything, or a part of a company.
    if (!is_own && metres_in(names[i]) == 0) return {};
    units.insert(usual_unit(names[i]));
  }
  if (units.size() <= 1) return {units.empty() ? "" : *units.begin()};
  if (!context_->corrects()) return {};
  std::vector<double> metres(cells.size());
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (cells[i].empty()) continue;
    metres[i] = metres_in(names[i]);
    if (metres[i] == 0 && !context_->options.need_costs) return {};
    if (metres[i] == 0) {
      fail(network_->file, records_->line(i),
           fmt::format("{} is {}, but rows may differ only in units of length, such as m, km, ft and mi",
                       quote(column->title), quote(names[i])));
    }
  }
  return {"km", std::move(metres)};
}

}  // namespace kconnect::reading
