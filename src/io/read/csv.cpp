// Lists of sites and lists of links.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <unordered_set>

#include "io/read/formats.hpp"
#include "io/read/matrix.hpp"
#include "io/read/number.hpp"
#include "io/read/records.hpp"
#include "io/read/table.hpp"
#include "io/read/table_layout.hpp"
#include "io/read/unicode.hpp"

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
bool is_totals_row(const Row& last, std::span<const Row* const> others, TableKind kind) {
  if (!is_among(lower(last.cell(0)), "total totals total: sum summe gesamt")) return false;
  const auto rough_value = [](std::string_view cell) {
    std::string plain(cell);
    std::replace(plain.begin(), plain.end(), ',', '.');
    return plain_number(plain).value_or(0);
  };
  std::vector<double> sums(last.cells.size());
  for (const Row* row : others) {
    if (row->cell(0) == last.cell(0) || row->cell(1) == last.cell(0)) return false;
    for (std::size_t i = 0; i < std::min(sums.size(), row->cells.size()); ++i) sums[i] += rough_value(row->cells[i]);
  }
  if (kind == TableKind::links && last.cell(1).empty() && last.filled_width() > 2) return true;
  for (std::size_t i = 1; i < sums.size(); ++i) {
    if (sums[i] != 0 && std::abs(rough_value(last.cells[i]) - sums[i]) <= 1e-6 * std::abs(sums[i])) return true;
  }
  return false;
}

class ListReader {
 public:
  ListReader(const Text& text, const Table& table, const TableLayout& layout, Context& context)
      : network_(text, layout.kind == TableKind::links ? "link list" : "site list"),
        context_(&context),
        layout_(layout),
        header_(table.rows()[layout.first_row]) {
    if (!layout.has_header) invent_titles();
    collect_rows(std::span(table.rows()).subspan(layout.first_row + (layout.has_header ? 1 : 0)));
  }

  Network read() && {
    layout_.kind == TableKind::links ? read_links() : read_sites();
    return std::move(network_);
  }

 private:
  void invent_titles() {
    const std::vector<std::string_view> usual = {"source", "target", "cost"};
    const bool numbered = has_numbered_column(context_->options);
    for (std::size_t i = 0; i < header_.cells.size(); ++i) {
      const bool is_usual = !numbered && i < usual.size();
      header_.cells[i] = is_usual ? usual[i] : positions_.emplace_back(std::to_string(i + 1));
    }
  }

  void collect_rows(std::span<const Row> rows) {
    bool warned = false;
    for (const Row& row : rows) {
      if (row.is_remark()) continue;
      if (layout_.has_header && (row.cells == header_.cells || (rows_.empty() && is_units_row(row)))) continue;
      if (row.commented && !std::exchange(warned, true)) {
        context_->warn(network_.file, row.line,
                       quote(row.cell(0)) + " is read as a value; a comment starts with \"# \"");
      }
      if (row.filled_width() > header_.cells.size() ||
          (row.filled_width() > header_.filled_width() && looks_numeric(row.cells[row.filled_width() - 1]))) {
        fail(network_.file, row.line,
             fmt::format("{}, but the table has {}; a value that holds the delimiter needs quotation marks",
                         counted(row.filled_width(), "cell"), counted(header_.filled_width(), "column")));
      }
      rows_.push_back(&row);
    }
    if (rows_.size() > 2 && is_totals_row(*rows_.back(), std::span(rows_).first(rows_.size() - 1), layout_.kind)) {
      context_->warn(network_.file, rows_.back()->line, "this row of totals is ignored");
      rows_.pop_back();
    }
  }

  [[nodiscard]] Records records() const {
    Records records(header_.cells, header_.line, layout_.delimiter);
    for (const Row* row : rows_) {
      records.start_record(row->line);
      for (std::size_t i = 0; i < row->filled_width(); ++i) records.set(i, unguarded(row->cells[i]));
    }
    return records;
  }

  // A row that stops early is how a truncated file ends.
  void require_cells(std::initializer_list<Field> fields) const {
    Context quiet{context_->options};
    const Columns columns(header_.cells, context_->options, true);
    for (const Field field : fields) {
      const auto column = columns.find(field, quiet, network_.file, header_.line);
      for (const Row* row : rows_) {
        if (!column || column->index < row->cells.size()) continue;
        fail(network_.file, row->line, fmt::format("the row ends before the column {}", quote(column->title)));
      }
    }
  }

  void read_links() {
    require_cells({Field::source, Field::target, Field::cost});
    const Records all = records();
    RecordReader(all, network_, *context_).read_links();
    for (const ListedLink& link : network_.links) {
      if (link.source.name.empty()) fail(network_.file, link.line, "the link has no source");
      if (!link.target.name.empty()) continue;
      if (link.cost || link.existing) fail(network_.file, link.line, "the link has no target");
      network_.add_site({link.source.name}, link.line);
    }
    std::erase_if(network_.links, [](const ListedLink& link) { return link.target.name.empty(); });
    network_.naming = Naming::open;
    warn_if_all_mirrored(network_, *context_);
  }

  void read_sites() {
    require_cells({Field::name, Field::x, Field::y});
    const Records all = records();
    const RecordReader reader(all, network_, *context_);
    for (const Row* row : rows_) network_.add_site({}, row->line);
    reader.find(Field::name) ? reader.read_names() : name_by_first_column(reader);
    reader.read_labels();
    reader.read_positions();
    network_.naming = Naming::names;
  }

  // Without a column of names, the first column serves if it can tell the sites apart; else they are numbered.
  void name_by_first_column(const RecordReader& reader) {
    std::unordered_set<std::string_view> distinct;
    for (const Row* row : rows_) distinct.insert(row->cell(0));
    bool serves = distinct.size() == rows_.size() && !distinct.contains("");
    for (const Field field : {Field::x, Field::y})
      serves = serves && reader.find(field).value_or(Column{1, "", "", ""}).index != 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      network_.sites[i].name = serves ? std::string(unguarded(rows_[i]->cell(0))) : std::to_string(i + 1);
    }
  }

  Network network_;
  Context* context_;
  TableLayout layout_;
  Row header_;
  std::deque<std::string> positions_;
  std::vector<const Row*> rows_;
};

}  // namespace

Network read_table(const Text& text, Context& context, bool must_be_matrix) {
  const TableLayout layout = find_layout(text, context.options, must_be_matrix);
  const Table table(text, layout.delimiter);
  if (layout.kind == TableKind::matrix) return read_matrix(text, table, layout, context);
  return ListReader(text, table, layout, context).read();
}

}  // namespace kconnect::reading
