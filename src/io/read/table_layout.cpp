#include "io/read/table_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <optional>
#include <unordered_set>

#include "io/read/columns.hpp"
#include "io/read/number.hpp"
#include "io/read/table.hpp"
#include "io/read/unicode.hpp"

namespace kconnect::reading {
namespace {

constexpr std::size_t most_title_rows = 50;
constexpr std::size_t sampled_rows = most_title_rows + 4;

using Rows = std::vector<Row>;

struct Guess {
  TableKind kind;
  bool has_header = true;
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

// The same names along the top and down the side.
std::optional<Guess> named_matrix(const Rows& rows, std::size_t first, const ReadOptions& /*options*/) {
  const Row& header = rows[first];
  const std::size_t width = header.filled_width();
  if (width < 3 || first + 2 >= rows.size() || looks_numeric(header.cell(0))) return std::nullopt;
  std::unordered_set<std::string> names;
  for (std::size_t i = 1; i < width; ++i) names.insert(loose_key(header.cells[i]));
  for (std::size_t i = first + 1; i < std::min(rows.size(), first + std::min<std::size_t>(width, 4)); ++i) {
    if (!names.contains(loose_key(rows[i].cell(0)))) return std::nullopt;
  }
  // In a list of links whose ends are called "a" and "b", the second cell is a name.
  if (names.contains(loose_key(rows[first + 1].cell(1))) && !is_number_or_gap(rows[first + 1].cell(1)))
    return std::nullopt;
  const bool has_corner =
      header.cell(0).empty() || !looks_numeric(header.cell(1)) || rows[first + 1].cell(0) == header.cell(1);
  return has_corner ? std::optional(Guess{TableKind::matrix}) : std::nullopt;
}

// Numbers only, and nothing but zeros on the diagonal.
std::optional<Guess> bare_matrix(const Rows& rows, std::size_t first, const ReadOptions& /*options*/) {
  const std::size_t size = rows.size() - first;
  const bool cut_short = rows.size() == sampled_rows;
  const std::size_t width = std::max(rows[first].filled_width(), std::size_t{2});
  if (first > 0 && rows[first - 1].filled_width() > 1 && !rows[first - 1].commented) return std::nullopt;
  if (cut_short ? width < size : width != size) return std::nullopt;
  for (std::size_t i = 0; i < size; ++i) {
    const Row& row = rows[first + i];
    if (row.cells.size() < width || !is_number_or_gap(row.cell(0))) return std::nullopt;
    if (row.cell(i).find_first_not_of("0.,-eE+") != std::string_view::npos) return std::nullopt;
    if (row.cell(0) != rows[first].cell(i) && !row.cell(0).empty() && !rows[first].cell(i).empty()) return std::nullopt;
  }
  return Guess{TableKind::matrix, false};
}

// The user has said that it is a matrix: it starts in the first row with several cells.
std::optional<Guess> any_matrix(const Rows& rows, std::size_t first, const ReadOptions& /*options*/) {
  const Row& row = rows[first];
  if (row.commented || row.filled_width() < 2) return std::nullopt;
  return Guess{TableKind::matrix, !std::all_of(row.cells.begin(), row.cells.end(), is_number_or_gap)};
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

bool has_titles(const Row& row) { return std::none_of(row.cells.begin(), row.cells.end(), looks_numeric); }

std::optional<Guess> titled_list(const Rows& rows, std::size_t first, const ReadOptions& options) {
  const Row& row = rows[first];
  const Columns columns(row.cells, options);
  const auto kind = kind_of_list(columns, options);
  if (!kind) return std::nullopt;
  // "a,b,3" is a link, not a header, and "a,b" could be either.
  const bool short_titles = row.cell(0).size() == 1 && row.cell(1).size() == 1;
  if (*kind == TableKind::links && short_titles && options.source_column.empty() && !columns.has(Field::cost)) {
    return std::nullopt;
  }
  return Guess{*kind};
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
  const Columns columns(rows[first].cells, options);
  const bool like_links = columns.has(Field::cost) || columns.has(Field::source) || columns.has(Field::target);
  const bool wider_next = first + 1 < rows.size() && rows[first + 1].filled_width() > rows[first].cells.size();
  if (!columns.has(Field::name) || like_links || wider_next) return std::nullopt;
  return Guess{TableKind::sites};
}

[[noreturn]] void refuse_table(const Text& text, const std::deque<Table>& samples) {
  const Row* widest = nullptr;
  for (const Table& sample : samples) {
    if (sample.delimiter() == ' ' && widest != nullptr && widest->filled_width() > 1) break;
    for (const Row& row : sample.rows()) {
      if (widest == nullptr || row.filled_width() > widest->filled_width()) widest = &row;
    }
  }
  if (widest == nullptr) fail(text.file, 0, "the table is empty");
  fail(text.file, widest->line,
       fmt::format("cannot tell what the columns {} hold. Links need source,target,cost and sites name,x,y or "
                   "name,latitude,longitude; or give the titles or positions with --source-column, --target-column "
                   "and --cost-column, or with --x-column and --y-column. See also --delimiter and --format",
                   quote_some({widest->cells.begin(), widest->cells.end()})));
}

}  // namespace

TableLayout find_layout(const Text& text, const ReadOptions& options, bool must_be_matrix) {
  std::deque<Table> samples;
  for (const char delimiter : delimiters_to_try(text, options)) samples.emplace_back(text, delimiter, sampled_rows);
  const std::vector<Recogniser> for_matrix = {named_matrix, bare_matrix, any_matrix};
  const std::vector<Recogniser> for_any = {titled_list, numbered_list, named_matrix,
                                           bare_matrix, bare_links,    names_only};
  // Blanks come last for every recogniser but the weakest, because a title in plain words may read like a header.
  for (const bool blanks : {false, true}) {
    for (const Recogniser recognise : must_be_matrix ? for_matrix : for_any) {
      if (!blanks && recognise == names_only) continue;
      for (const Table& sample : samples) {
        if (recognise != names_only && (sample.delimiter() == ' ') != blanks) continue;
        for (std::size_t first = 0; first < std::min(sample.rows().size(), most_title_rows + 1); ++first) {
          const auto guess = recognise(sample.rows(), first, options);
          if (guess) return {guess->kind, sample.delimiter(), first, guess->has_header};
        }
      }
    }
  }
  refuse_table(text, samples);
}

}  // namespace kconnect::reading
