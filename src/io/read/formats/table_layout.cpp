#include "io/read/formats/table_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <optional>
#include <span>
#include <unordered_set>

#include "io/read/geo/wkt.hpp"
#include "io/read/network/columns.hpp"
#include "io/read/network/wkt_column.hpp"
#include "io/read/text/number.hpp"
#include "io/read/text/table.hpp"
#include "io/read/text/unicode.hpp"

namespace kconnect::reading {
namespace {

constexpr std::size_t most_title_rows = 50;
constexpr std::size_t sampled_rows = most_title_rows + 4;
constexpr std::size_t widest_list = 16384;  // As a spreadsheet.

using Rows = std::vector<Row>;

struct Guess {
  TableKind kind;
  bool has_header = true;
  bool has_row_names = true;
};

// Each looks at the table that would start in row `first`.
using Recogniser = std::optional<Guess> (*)(const Rows& rows, std::size_t first, const ReadOptions& options);

std::string delimiters_to_try(const Text& text, const ReadOptions& options) {
  if (options.delimiter == "tab" || options.delimiter == "\\t") return "\t";
  if (options.delimiter == "space") return " ";
  if (!options.delimiter.empty()) return options.delimiter;
  std::string_view rest = text.content;
  const std::string first = lower(take_line(rest));
  return first.size() == 5 && first.starts_with("sep=") ? first.substr(4) : ",;\t| ";  // Excel's way to say it.
}

bool is_number_or_gap(std::string_view cell) { return cell.empty() || cell == "-" || looks_numeric(cell); }

bool has_titles(const Row& row) {
  constexpr std::size_t enough = 200;
  const auto cells = std::span(row.cells).first(std::min(row.cells.size(), enough));
  return std::none_of(cells.begin(), cells.end(), looks_numeric);
}

// The rows that a table starting at `first` would pass over must not be data: a link "from,to,3" is no header.
bool only_titles_before(const Rows& rows, std::size_t first) {
  const Row& row = rows[first];
  // Three words above a number are a header, whatever came before.
  if (row.filled_width() > 2 && first + 1 < rows.size() && has_titles(row) && !has_titles(rows[first + 1])) return true;
  int as_wide = 0;
  for (std::size_t i = 0; i < first; ++i) {
    if (rows[i].commented || rows[i].filled_width() < row.filled_width()) continue;
    if (++as_wide > 1 || !has_titles(rows[i])) return false;
  }
  return true;
}

// Mostly the same names along the top and down the side. A stray one is for the matrix's reader to report.
std::optional<Guess> named_matrix(const Rows& rows, std::size_t first, const ReadOptions& /*options*/) {
  const Row& header = rows[first];
  if (header.filled_width() < 3 || looks_numeric(header.cell(0))) return std::nullopt;
  if (first + 2 >= rows.size() ||
      !(is_number_or_gap(rows[first + 1].cell(1)) || is_number_or_gap(rows[first + 2].cell(1))))
    return std::nullopt;
  std::unordered_set<std::string> names;
  for (std::size_t i = 0; i < header.filled_width(); ++i) names.insert(loose_key(header.cells[i]));
  const std::size_t end = std::min(rows.size(), first + header.filled_width());
  std::size_t matches = 0;
  for (std::size_t i = first + 1; i < end; ++i) {
    if (!rows[i].cell(0).empty() && is_number_or_gap(rows[i].cell(1)))
      matches += names.erase(loose_key(rows[i].cell(0)));
  }
  return matches > 1 && 2 * matches >= end - first ? std::optional(Guess{TableKind::matrix}) : std::nullopt;
}

// Numbers only, with nothing but zeros on the diagonal, and perhaps a row of names above.
std::optional<Guess> bare_matrix(const Rows& rows, std::size_t first, const ReadOptions& /*options*/) {
  if (rows[first].commented) return std::nullopt;
  const bool has_header = !is_number_or_gap(rows[first].cell(0));
  const std::size_t top = first + (has_header ? 1 : 0);
  const std::size_t size = rows.size() - top;
  const std::size_t width = rows[first].filled_width();
  const bool cut_short = rows.size() == sampled_rows;
  if (size < 2 || (cut_short ? width < size : width != size)) return std::nullopt;
  for (std::size_t i = 0; i < size; ++i) {
    const Row& row = rows[top + i];
    const std::string_view mirrored = rows[top].cell(i);
    if (row.cells.size() < width || !is_number_or_gap(row.cell(0))) return std::nullopt;
    if (row.cell(i).find_first_not_of("0.,-eE+") != std::string_view::npos) return std::nullopt;
    if (row.cell(0) != mirrored && !row.cell(0).empty() && !mirrored.empty()) return std::nullopt;
  }
  return Guess{TableKind::matrix, has_header, false};
}

// The user has said that it is a matrix: it starts in the first row with several cells.
std::optional<Guess> any_matrix(const Rows& rows, std::size_t first, const ReadOptions& /*options*/) {
  const Row& row = rows[first];
  if (row.commented || row.filled_width() < 2) return std::nullopt;
  const bool named = !std::all_of(row.cells.begin(), row.cells.end(), is_number_or_gap);
  return Guess{TableKind::matrix, named, named && (row.cell(0).empty() || !is_number_or_gap(rows.back().cell(0)))};
}

std::optional<TableKind> kind_of_list(const Columns& columns, const ReadOptions& options) {
  const bool has_ends = columns.has(Field::source) && columns.has(Field::target);
  const bool has_place = columns.has(Field::x) && columns.has(Field::y);
  if (!has_ends && !has_place) return std::nullopt;
  if (!has_ends || !has_place) return has_ends ? TableKind::links : TableKind::sites;
  if (!options.source_column.empty()) return TableKind::links;
  // Beside coordinates, "start" and "end" are more likely dates, and "a" and "b" could be anything.
  const bool firm = std::any_of(columns.all().begin(), columns.all().end(), [](const Column& column) {
    return is_among(column.word, "target to bus1 dst node2 site2");
  });
  return firm && options.x_column.empty() ? TableKind::links : TableKind::sites;
}

std::optional<Guess> titled_list(const Rows& rows, std::size_t first, const ReadOptions& options) {
  const Row& row = rows[first];
  if (row.filled_width() < 2 || row.filled_width() > widest_list) return std::nullopt;
  const Columns columns(row.cells, options);
  const auto kind = kind_of_list(columns, options);
  if (!kind) return std::nullopt;
  // "x,y,3" is a link and not a header, and "a,b" could be a header, a link or the top of a matrix.
  if (row.filled_width() <= 3 && !has_titles(row)) return std::nullopt;
  if (*kind == TableKind::sites || columns.is_named(Field::source) || columns.has(Field::cost)) return Guess{*kind};
  std::vector<std::string_view> words = row.cells;
  std::erase_if(words, [](std::string_view title) { return title.size() == 1; });
  return Columns(words, options).has(Field::source) ? std::optional(Guess{*kind}) : std::nullopt;
}

// Points or lines as well-known text. The title of that column, above such a cell, shows the header and the delimiter.
std::optional<Guess> drawn_list(const Rows& rows, std::size_t first, const ReadOptions& options) {
  if (rows[first].filled_width() > widest_list || !options.read_as.empty()) return std::nullopt;
  const Columns columns(rows[first].cells, options);
  for (const Column& column : columns.all()) {
    if (!means_geometry(column)) continue;
    for (std::size_t i = first + 1; i < rows.size(); ++i) {
      if (is_wkt(rows[i].cell(column.index))) return Guess{TableKind::shapes};
    }
  }
  return std::nullopt;
}

// The user has given the columns by position. The first row is a header if it has no numbers and the next has.
std::optional<Guess> numbered_list(const Rows& rows, std::size_t first, const ReadOptions& options) {
  const Row& row = rows[first];
  if (row.commented || !has_numbered_column(options)) return std::nullopt;
  const auto kind = kind_of_list(Columns(row.cells, options, true), options);
  if (!kind) return std::nullopt;
  return Guess{*kind, has_titles(row) && first + 1 < rows.size() && !has_titles(rows[first + 1])};
}

// Two names and a number can only be a link. Three numbers could as well be a site.
std::optional<Guess> bare_links(const Rows& rows, std::size_t first, const ReadOptions& /*options*/) {
  const auto is_comment = [](const Row& row) { return row.commented; };
  const auto is_link = [](const Row& row) {
    return row.commented || (row.filled_width() == 3 && !looks_numeric(row.cell(1)) && looks_numeric(row.cell(2)));
  };
  const auto start = rows.begin() + static_cast<std::ptrdiff_t>(first);
  if (start->commented || !std::all_of(rows.begin(), start, is_comment) || !std::all_of(start, rows.end(), is_link)) {
    return std::nullopt;
  }
  return Guess{TableKind::links, false};
}

// Sites without coordinates, or with one that is not recognised, which is reported later.
std::optional<Guess> names_only(const Rows& rows, std::size_t first, const ReadOptions& options) {
  if (rows[first].filled_width() > widest_list || !has_titles(rows[first])) return std::nullopt;
  const Columns columns(rows[first].cells, options);
  const bool like_links = columns.has(Field::cost) && !columns.names_requirement();
  const bool wider_next = first + 1 < rows.size() && rows[first + 1].filled_width() > rows[first].cells.size();
  if (!columns.has(Field::name) || like_links || wider_next) return std::nullopt;
  return Guess{TableKind::sites};
}

// Where only sites can be meant, any title that is known or named makes a header.
std::optional<Guess> titled_sites(const Rows& rows, std::size_t first, const ReadOptions& options) {
  const Row& row = rows[first];
  if (row.filled_width() < 2 || row.filled_width() > widest_list || !has_titles(row)) return std::nullopt;
  const Columns columns(row.cells, options);
  if (!columns.has(Field::name) && !columns.names_requirement()) return std::nullopt;
  return Guess{TableKind::sites};
}

[[noreturn]] void refuse_table(const Text& text, const std::deque<Table>& samples) {
  const Row* widest = nullptr;
  for (const Table& sample : samples) {
    if (sample.delimiter() == ' ' && widest != nullptr && widest->filled_width() > 1) break;
    for (const Row& row : sample.rows()) {
      const bool is_remark = row.is_remark() && !sample.rows().back().is_remark();
      if (!is_remark && (widest == nullptr || row.filled_width() > widest->filled_width())) widest = &row;
    }
  }
  if (widest == nullptr) fail(text.file, 0, "the table is empty");
  fail(text.file, widest->line,
       fmt::format("cannot tell what the columns {} hold. Links need source,target,cost and sites name,x,y or "
                   "name,latitude,longitude; or give the titles or positions with --source-column, --target-column "
                   "and --cost-column, or with --x-column and --y-column. For a cost matrix, give --format matrix, "
                   "and for bare pairs of sites --format edgelist",
                   quote_some({widest->cells.begin(), widest->cells.end()})));
}

}  // namespace

TableLayout find_layout(const Text& text, const Context& context, bool must_be_matrix) {
  const ReadOptions& options = context.options;
  const bool single_quotes = options.read_as.empty();
  std::deque<Table> samples;
  for (const char delimiter : context.from_cells ? "," : delimiters_to_try(text, options)) {
    samples.emplace_back(text, Dialect{delimiter, single_quotes}, sampled_rows);
  }
  std::vector<Recogniser> recognisers = {named_matrix, titled_list, numbered_list, drawn_list,
                                         bare_matrix,  bare_links,  names_only};
  if (must_be_matrix) recognisers = {named_matrix, bare_matrix, any_matrix};
  if (context.role == Role::served) recognisers = {titled_list, numbered_list, drawn_list, titled_sites};
  // Blanks come last, because a title in plain words may read like a header.
  for (const bool blanks : {false, true}) {
    for (const Recogniser recognise : recognisers) {
      for (const Table& sample : samples) {
        if ((sample.delimiter() == ' ') != blanks) continue;
        if (blanks && (recognise == names_only || recognise == titled_sites)) continue;
        for (std::size_t first = 0; first < std::min(sample.rows().size(), most_title_rows + 1); ++first) {
          const auto guess = recognise(sample.rows(), first, options);
          if (!guess || !only_titles_before(sample.rows(), first)) continue;
          return {guess->kind, {sample.delimiter(), single_quotes}, first, guess->has_header, guess->has_row_names};
        }
      }
    }
  }
  const auto is_one_name = [](const Row& row) { return row.commented || row.filled_width() == 1; };
  if (context.role == Role::served && std::ranges::all_of(samples[0].rows(), is_one_name)) {
    return {TableKind::names, {samples[0].delimiter(), single_quotes}, 0, false};
  }
  refuse_table(text, samples);
}

}  // namespace kconnect::reading
