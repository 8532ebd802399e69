#include "io/read/network/columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>

#include "io/read/text/unicode.hpp"
#include "io/read/text/units.hpp"

namespace kconnect::reading {
namespace {

struct Vocabulary {
  std::string ReadOptions::*option;
  std::string_view flag;
  std::string_view words;  // The most telling first.
};

// In the order of Field. A title loses its accents before it is compared. The words for a link's ends pair up by
// position.
constexpr std::array<Vocabulary, 13> vocabularies = {{
    {&ReadOptions::name_column, "--name-column",
     "id siteid nodeid busid name sitename nodename site node bus station city town locality place location nome "
     "nombre nom naam namn ort stadt standort code label stopid stopname"},
    {&ReadOptions::label_column, "--label-column", "label name sitename nodename stopname"},
    {&ReadOptions::x_column, "--x-column",
     "longitude lon lng long longitud langengrad laengengrad lange laenge x xcoord xcoordinate coordx posx easting "
     "graphicsx stoplon"},
    {&ReadOptions::y_column, "--y-column",
     "latitude lat latitud breitengrad breite y ycoord ycoordinate coordy posy northing graphicsy stoplat"},
    {&ReadOptions::source_column, "--source-column",
     "source from bus0 src sourceid fromid sourcenode fromnode frombus fromsite node1 site1 nodea sitea origin source "
     "origin source src bus1 node0 end1 von start u a fromnodeid initnode fromstopid fromjunction hvbus "
     "startnodeid startnode startid startnodename startname fromnodename fromname sourcename startsite aend fnode id1"},
    {&ReadOptions::target_column, "--target-column",
     "target to bus1 dst targetid toid targetnode tonode tobus tosite node2 site2 nodeb siteb destination destination "
     "dest dest dest bus2 node1 end2 nach end v b tonodeid termnode tostopid tojunction lvbus "
     "endnodeid endnode endid endnodename endname tonodename toname targetname endsite zend tnode id2"},
    {&ReadOptions::cost_column, "--cost-column",
     "cost costs price kosten preis weight length distance dist len lange laenge entfernung km miles w"},
    {&ReadOptions::existing_column, "--existing-column", "existing built exists isexisting isbuilt"},
    // These change the problem only where an option names them.
    {&ReadOptions::circuits_column, "--circuits-column", ""},
    {&ReadOptions::k_column, "--k-column", ""},
    {&ReadOptions::supply_column, "--supply-column", ""},
    {&ReadOptions::reliable_column, "--reliable-column", ""},
    {&ReadOptions::weight_column, "--weight-column", ""},
}};

const Vocabulary& vocabulary_of(Field field) { return vocabularies[static_cast<std::size_t>(field)]; }

// Split once, since finding a table's header asks about every cell of its first rows. Never destroyed, since a thread
// may still be reading as the process exits.
const std::vector<std::string_view>& words_of(Field field) {
  static const auto& split = *new auto([] {
    std::array<std::vector<std::string_view>, vocabularies.size()> lists;
    for (std::size_t i = 0; i < lists.size(); ++i) {
      for (std::string_view words = vocabularies[i].words; !words.empty();) lists[i].push_back(take_word(words));
    }
    return lists;
  }());
  return split[static_cast<std::size_t>(field)];
}

// "Length (km)", "length_km" and "LENGTH [KM]" all give the word "length" and the unit "km".
Column understand_title(std::size_t index, std::string_view title) {
  const std::string key = loose_key(title);
  std::vector<std::string> words(1);
  std::size_t before_bracket = key.size();
  for (std::string_view rest = key; !rest.empty();) {
    const auto [code, size] = first_character(rest);
    const char c = rest.front();
    if (is_letter(c) || is_digit(c) || c == '$' || (size > 1 && (code < 0x300 || code > 0x36F))) {
      words.back() += rest.substr(0, size);
    } else if (size <= 1 && !words.back().empty()) {
      words.emplace_back();
    }
    if (c == '(' || c == '[') before_bracket = std::min(before_bracket, words.size() - 1);
    rest.remove_prefix(std::max<std::size_t>(size, 1));
  }
  if (words.back().empty()) words.pop_back();
  Column column{index, std::string(title), "", std::string(words.empty() ? "" : known_unit(words.back()))};
  if (words.size() > 1 && !column.unit.empty()) words.pop_back();
  for (std::size_t i = 0; i < std::min(words.size(), before_bracket); ++i) column.word += words[i];
  return column;
}

constexpr int unrecognised = std::numeric_limits<int>::max();

// Lower is better. "length" beats "length_m"; a title that merely ends in "cost" comes last.
int title_rank(const Column& column, Field field) {
  const std::vector<std::string_view>& words = words_of(field);
  const auto found = std::find(words.begin(), words.end(), column.word);
  const int rank = 2 * static_cast<int>(found - words.begin());
  if (found != words.end()) return rank + (column.unit.empty() ? 0 : 1);
  return field == Field::cost && column.word.ends_with("cost") ? rank : unrecognised;
}

bool is_switched_off(const ReadOptions& options, Field field) { return options.*vocabulary_of(field).option == "none"; }

}  // namespace

Columns::Columns(const std::vector<std::string_view>& titles, const ReadOptions& options, bool numbered)
    : options_(&options), numbered_(numbered) {
  for (const std::string_view title : titles) columns_.push_back(understand_title(columns_.size(), title));
}

std::vector<std::size_t> Columns::named(Field field) const { return titled(options_->*vocabulary_of(field).option); }

bool Columns::names_requirement() const {
  return is_named(Field::need) || is_named(Field::supply) || is_named(Field::reliable) || is_named(Field::weight);
}

std::optional<Column> Columns::with_word(std::string_view words) const {
  while (!words.empty()) {
    const auto found = std::ranges::find(columns_, take_word(words), &Column::word);
    if (found != columns_.end()) return *found;
  }
  return std::nullopt;
}

std::vector<std::size_t> Columns::titled(std::string_view wanted) const {
  if (wanted.empty()) return {};
  const std::string wanted_key = loose_key(trim(wanted));
  std::vector<std::size_t> exact;
  std::vector<std::size_t> loose;
  for (const Column& column : columns_) {
    if (numbered_ && std::to_string(column.index + 1) == wanted) return {column.index};
    if (column.title == wanted) exact.push_back(column.index);
    if (loose_key(column.title) == wanted_key) loose.push_back(column.index);
  }
  return exact.empty() ? loose : exact;
}

// Beside "from" and "to", a column "source" says where the data came from.
std::vector<std::size_t> Columns::paired_end(Field end) const {
  const auto all_with = [&](std::string_view word) {
    std::vector<std::size_t> found;
    for (const Column& column : columns_) {
      if (column.word == word) found.push_back(column.index);
    }
    return found;
  };
  for (std::size_t pair = 0; pair < words_of(Field::source).size(); ++pair) {
    const auto sources = all_with(words_of(Field::source)[pair]);
    if (sources.empty()) continue;
    const auto targets = all_with(words_of(Field::target)[pair]);
    if (!targets.empty()) return end == Field::source ? sources : targets;
  }
  return {};
}

std::vector<std::size_t> Columns::best(Field field) const {
  if (is_switched_off(*options_, field)) return {};
  std::vector<std::size_t> found = named(field);
  if (!found.empty()) return found;
  if (field == Field::source && !is_named(Field::target)) return paired_end(Field::source);
  if (field == Field::target && !is_named(Field::source)) return paired_end(Field::target);
  int best_rank = unrecognised - 1;
  for (const Column& column : columns_) {
    const int rank = title_rank(column, field);
    if (rank < best_rank) found.clear();
    if (rank <= best_rank) found.push_back(column.index);
    best_rank = std::min(best_rank, rank);
  }
  return found;
}

std::optional<Column> Columns::find(Field field, Context& context, std::string_view file, int line) const {
  const std::vector<std::size_t> found = best(field);
  if (found.empty()) return std::nullopt;
  const Vocabulary& vocabulary = vocabulary_of(field);
  const Column& column = columns_[found[0]];
  if (found.size() > 1) {
    fail(file, line,
         fmt::format("the columns {} and {} mean the same; choose one with {}", quote(column.title),
                     quote(columns_[found[1]].title), vocabulary.flag));
  }
  if (is_named(field)) {
    context.columns_found.insert(&(context.options.*vocabulary.option));
  } else if (field == Field::cost && column.word != "cost" && context.options.need_costs) {
    const auto rival = std::find_if(columns_.begin(), columns_.end(), [&](const Column& other) {
      return other.word != column.word && title_rank(other, field) != unrecognised;
    });
    if (rival == columns_.end()) return column;
    context.warn(file, line,
                 fmt::format("the cost is taken from {}, not from {}; --cost-column chooses", quote(column.title),
                             quote(rival->title)));
  }
  return column;
}

bool means_degrees(const Column& column) {
  return column.unit == "°" ||
         is_among(column.word,
                  "longitude lon lng long longitud langengrad laengengrad lange laenge latitude lat latitud "
                  "breitengrad breite stoplon stoplat") ||
         column.word.find("longitude") != std::string::npos || column.word.find("latitude") != std::string::npos;
}

bool is_newly_known_source(const Column& column) {
  const std::vector<std::string_view>& words = words_of(Field::source);
  return std::find(std::ranges::find(words, "fromnodeid"), words.end(), column.word) != words.end();
}

bool means_length(const Column& column) {
  return is_among(column.unit, "km m mi ft") || is_among(column.word, length_words);
}

bool has_numbered_column(const ReadOptions& options) {
  // The later fields say nothing of what kind a table is.
  return std::any_of(vocabularies.begin(), vocabularies.begin() + static_cast<int>(Field::circuits),
                     [&](const Vocabulary& vocabulary) {
                       const std::string& wanted = options.*vocabulary.option;
                       return !wanted.empty() && std::all_of(wanted.begin(), wanted.end(), is_digit);
                     });
}

void require_named_columns(const Context& context, std::string_view file) {
  for (std::size_t field = 0; field < vocabularies.size(); ++field) {
    const std::string& wanted = context.options.*vocabularies[field].option;
    if (wanted.empty() || is_switched_off(context.options, static_cast<Field>(field))) continue;
    if (context.columns_found.contains(&wanted)) continue;
    fail(file, 0, fmt::format("no column {} was found for {}", quote(wanted), vocabularies[field].flag));
  }
}

}  // namespace kconnect::reading
