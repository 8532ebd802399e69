// Lists of sites and lists of links.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_set>
#include <utility>

#include "io/read/formats/formats.hpp"
#include "io/read/formats/matrix.hpp"
#include "io/read/formats/table_layout.hpp"
#include "io/read/network/lines.hpp"
#include "io/read/network/records.hpp"
#include "io/read/network/wkt_column.hpp"
#include "io/read/text/number.hpp"
#include "io/read/text/table.hpp"
#include "io/read/text/unicode.hpp"
#include "io/read/text/units.hpp"

namespace kconnect::reading {
namespace {

bool is_units_row(const Row& row) {
  const auto is_unit = [](std::string_view cell) {
    if (cell.size() > 2 && (cell.front() == '(' || cell.front() == '[')) cell = cell.substr(1, cell.size() - 2);
    return !known_unit(lower(cell)).empty();
  };
  const auto is_filler = [](std::string_view cell) { return cell.empty() || cell == "-"; };
  // A site may be called "m", so the row must start with a filler.
  return is_filler(row.cell(0)) && std::all_of(row.cells.begin(), row.cells.end(),
                                               [&](std::string_view cell) { return is_filler(cell) || is_unit(cell); });
}

// The word alone is no proof, since a site may be called "Total": it must not have come up as a name before, and the
// row must hold the sum of a column, or be no link for want of a second end.
bool is_totals_row(const Row& last, const Records& others, TableKind kind) {
  if (others.size() < 2 || !is_among(lower(last.cell(0)), "total totals total: sum summe gesamt")) return false;
  const auto rough_value = [](std::string_view cell) {
    std::string plain(cell);
    std::replace(plain.begin(), plain.end(), ',', '.');
    return plain_number(plain).value_or(0);
  };
  bool holds_a_sum = false;
  for (std::size_t i = 0; i < std::min(others.titles().size(), std::max<std::size_t>(last.cells.size(), 2)); ++i) {
    if (i > 1 && rough_value(last.cells[i]) == 0) continue;
    double sum = 0;
    for (const std::string_view cell : others.values(Column{i, "", "", ""})) {
      if (i < 2 && cell == last.cell(0)) return false;
      sum += rough_value(cell);
    }
    holds_a_sum =
        holds_a_sum || (i > 0 && sum != 0 && std::abs(rough_value(last.cell(i)) - sum) <= 1e-6 * std::abs(sum));
  }
  return holds_a_sum || (kind == TableKind::links && last.cell(1).empty() && last.filled_width() > 2);
}

class ListReader {
 public:
  ListReader(const Text& text, const TableLayout& layout, Context& context)
      : network_(text, layout.kind == TableKind::links    ? "link list"
                       : layout.kind == TableKind::shapes ? "table of geometry"
                                                          : "site list"),
        context_(&context),
        layout_(layout),
        scanner_(text, layout.dialect) {
    Row row;
    for (std::size_t i = 0; i <= layout.first_row; ++i) scanner_.next(row);
    header_ = row;
    if (!layout.has_header) invent_titles();
    records_ = Records(header_.cells, header_.line, layout.dialect.delimiter);
    const auto lines = static_cast<std::size_t>(std::count(text.content.begin(), text.content.end(), '\n'));
    records_.reserve(std::min(lines + 1, text.content.size() / header_.cells.size()));
    find_needed_columns();
    if (!layout.has_header || scanner_.next(row)) collect_rows(row);
    if (scanner_.met_single_quotes()) context.corrects();
  }

  Network read() && {
    if (layout_.kind == TableKind::shapes || is_map_with_some_ends()) {
      read_drawn_rows(records_, network_, *context_);
    } else {
      layout_.kind == TableKind::links ? read_links() : read_sites();
    }
    return std::move(network_);
  }

 private:
  void invent_titles() {
    const std::vector<std::string_view> usual = {"source", "target", "cost"};
    const bool numbered = has_numbered_column(context_->options);
    for (std::size_t i = 0; i < header_.cells.size(); ++i) {
      const bool is_usual = !numbered && i < usual.size() && layout_.kind == TableKind::links;
      header_.cells[i] = is_usual ? usual[i] : positions_.emplace_back(std::to_string(i + 1));
    }
    if (layout_.kind == TableKind::names) header_.cells[0] = "name";
  }

  void find_needed_columns() {
    if (layout_.kind == TableKind::shapes) return;
    Context quiet{context_->options};
    const Columns columns(header_.cells, context_->options, true);
    for (const Field field : layout_.kind == TableKind::links ? std::array{Field::source, Field::target, Field::cost}
                                                              : std::array{Field::name, Field::x, Field::y}) {
      if (const auto column = columns.find(field, quiet, network_.file, header_.line)) needed_.push_back(*column);
    }
  }

  // A row is added only once the next is there, since the last may hold totals.
  void collect_rows(Row& row) {
    Row latest;
    for (bool more = true; more; more = scanner_.next(row)) {
      if (row.is_remark()) continue;
      if (layout_.has_header && (row.cells == header_.cells || (latest.line == 0 && is_units_row(row)))) continue;
      if (latest.line != 0) add(latest);
      inspect(row);
      std::swap(latest, row);
    }
    if (is_totals_row(latest, records_, layout_.kind)) {
      context_->warn(network_.file, latest.line, "this row of totals is ignored");
    } else if (latest.line != 0) {
      add(latest);
    }
  }

  void inspect(const Row& row) {
    if (row.commented && !std::exchange(warned_of_comment_, true)) {
      context_->warn(network_.file, row.line, quote(row.cell(0)) + " is read as a value; a comment starts with \"# \"");
    }
    const std::size_t width = row.filled_width();
    if (width > header_.cells.size() || (width > header_.filled_width() && looks_numeric(row.cells[width - 1]))) {
      fail(network_.file, row.line,
           fmt::format("{}, but the table has {}; a value that holds the delimiter needs quotation marks",
                       counted(width, "cell"), counted(header_.filled_width(), "column")));
    }
  }

  void add(const Row& row) {
    // A row that stops early is how a truncated file ends.
    for (const Column& column : needed_) {
      if (column.index < row.cells.size()) continue;
      fail(network_.file, row.line, fmt::format("the row ends before the column {}", quote(column.title)));
    }
    records_.start_record(row.line);
    const std::size_t width = row.filled_width();
    for (std::size_t i = 0; i < width; ++i) records_.set(i, unguarded(row.cells[i]));
  }

  // In a table of drawn lines, columns that look like ends may be tags that most rows lack.
  bool is_map_with_some_ends() {
    if (layout_.kind != TableKind::links || wkt_cells(records_, network_, context_->options).empty()) return false;
    const RecordReader reader(records_, network_, *context_);
    return std::ranges::count(reader.values(Field::source), "") > 0;
  }

  void read_links() {
    RecordReader(records_, network_, *context_).read_links();
    bool is_drawn = false;
    std::erase_if(network_.links, [&](const ListedLink& link) {
      is_drawn = is_drawn || !link.route.empty();
      if (link.left_out) return false;
      if (link.source.name.empty()) fail(network_.file, link.line, "the link has no source");
      if (!link.target.name.empty()) return false;
      if (link.cost || link.existing) fail(network_.file, link.line, "the link has no target");
      network_.add_site({link.source.name}, link.line);
      return true;
    });
    network_.naming = Naming::open;
    if (context_->role == Role::network && is_drawn && context_->corrects()) place_sites_by_lines({}, network_);
  }

  void read_sites() {
    const RecordReader reader(records_, network_, *context_);
    for (std::size_t i = 0; i < records_.size(); ++i) network_.add_site({}, records_.line(i));
    reader.find(Field::name) ? reader.read_names() : name_by_first_column(reader);
    reader.read_labels();
    reader.read_positions();
    network_.naming = Naming::names;
    network_.may_start_with_title = layout_.kind == TableKind::names;
  }

  // Without a column of names, the first column serves if it can tell the sites apart; else they are numbered. A list
  // of another file's sites has nothing else to go by.
  void name_by_first_column(const RecordReader& reader) {
    const auto cells = records_.values(Column{});
    const std::unordered_set<std::string_view> distinct(cells.begin(), cells.end());
    bool serves = context_->role == Role::served || (distinct.size() == cells.size() && !distinct.contains(""));
    for (const Field field : {Field::x, Field::y})
      serves = serves && reader.find(field).value_or(Column{1, "", "", ""}).index != 0;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      network_.sites[i].name = serves ? std::string(cells[i]) : std::to_string(i + 1);
    }
  }

  Network network_;
  Context* context_;
  TableLayout layout_;
  RowScanner scanner_;
  Row header_;
  std::deque<std::string> positions_;
  std::vector<Column> needed_;
  Records records_;
  bool warned_of_comment_ = false;
};

}  // namespace

Network read_table(const Text& text, Context& context, bool must_be_matrix) {
  const TableLayout layout = find_layout(text, context, must_be_matrix);
  if (layout.kind == TableKind::matrix) return read_matrix(text, Table(text, layout.dialect), layout, context);
  return ListReader(text, layout, context).read();
}

Network read_cells(const Text& text, Context& context, bool is_map) {
  context.from_cells = true;
  const bool must_be_matrix = context.role == Role::network && context.options.format == "matrix";
  Network network =
      is_map ? ListReader(text, {TableKind::shapes, {}}, context).read() : read_table(text, context, must_be_matrix);
  context.from_cells = false;
  return network;
}

}  // namespace kconnect::reading
