#include "io/read/network/where.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <unordered_map>
#include <utility>

#include "io/read/network/records.hpp"
#include "io/read/text/number.hpp"
#include "io/read/text/unicode.hpp"
#include "kconnect/error.hpp"

namespace kconnect::reading {
namespace {

struct Condition {
  std::string_view column;
  bool excludes = false;
  std::vector<std::string_view> values = {};
};

Condition parse_condition(std::string_view text) {
  const std::size_t equals = text.find('=');
  Condition condition{trim(text.substr(0, equals))};
  condition.excludes = condition.column.ends_with('!');
  if (condition.excludes) condition.column = trim(condition.column.substr(0, condition.column.size() - 1));
  if (equals == std::string_view::npos || condition.column.empty()) {
    throw InputError(fmt::format("--where needs COLUMN=VALUE or COLUMN!=VALUE, not {}", quote(text)));
  }
  std::string_view rest = text.substr(equals + 1);
  condition.values.push_back(rest);  // The value itself may hold a comma.
  for (std::size_t comma = 0; comma != std::string_view::npos; rest.remove_prefix(comma + 1)) {
    comma = rest.find(',');
    condition.values.push_back(rest.substr(0, comma));
  }
  return condition;
}

// Equal for "380" and "380.0", and in a column of truth values for "t", "True" and "1".
std::string comparable(std::string_view value, bool as_truth) {
  std::string key = loose_key(value);
  if (const auto truth = truth_value(key); as_truth && truth) return *truth ? "1" : "0";
  // Long ids would lose their last digits.
  const auto number = key.size() <= 15 ? plain_number(key) : std::nullopt;
  return number ? fmt::format("{}", *number) : key;
}

// For each different value of the column, whether the condition lists it.
std::unordered_map<std::string_view, bool> listed_values(const Condition& condition,
                                                         const std::vector<std::string_view>& cells) {
  std::unordered_map<std::string_view, bool> listed;
  for (const std::string_view cell : cells) listed.emplace(cell, false);
  const bool as_truth = std::ranges::all_of(
      listed, [](const auto& entry) { return entry.first.empty() || truth_value(loose_key(entry.first)); });
  std::set<std::string> wanted;
  for (const std::string_view value : condition.values) wanted.insert(comparable(value, as_truth));
  for (auto& [cell, is_listed] : listed) is_listed = wanted.contains(comparable(cell, as_truth));
  return listed;
}

bool says_not_in_use(const Column& column, std::string_view cell) {
  std::string word = loose_key(cell);
  if (const auto truth = truth_value(word)) {
    if (is_among(column.word, "status inservice active isactive inuse operational enabled")) return !*truth;
    return *truth &&
           is_among(column.word,
                    "underconstruction undercons outofservice planned isplanned decommissioned abandoned disused");
  }
  std::erase_if(word, [](char c) { return !is_letter(c); });
  return (column.word.ends_with("status") || is_among(column.word, "state lifecycle")) &&
         is_among(word,
                  "planned planning proposed future potential construction underconstruction inconstruction "
                  "decommissioned decommissioning abandoned retired disused dismantled removed cancelled canceled "
                  "shelved mothballed inactive dead offline outofservice notinservice notinuse geplant stillgelegt");
}

bool is_named_by_an_option(const Column& column, const Columns& columns, const ReadOptions& options) {
  const auto names_it = [&](std::string_view title) {
    return std::ranges::count(columns.titled(title), column.index) > 0;
  };
  return names_it(options.existing_column) ||
         std::ranges::any_of(options.where, [&](const auto& text) { return names_it(parse_condition(text).column); });
}

}  // namespace

void require_sound_conditions(const ReadOptions& options) {
  for (const std::string& text : options.where) parse_condition(text);
}

std::vector<std::size_t> unwanted_records(const Records& records, const Columns& columns, Subject subject,
                                          Context& context) {
  if (context.options.where.empty()) return {};
  std::vector<bool> unwanted(records.size());
  for (const std::string& text : context.options.where) {
    const Condition condition = parse_condition(text);
    const std::vector<std::size_t> found = columns.titled(condition.column);
    if (found.empty()) continue;
    const auto cells = records.values(columns.all()[found[0]]);
    const auto listed = listed_values(condition, cells);
    const bool met = condition.excludes || std::ranges::any_of(listed, [](const auto& entry) { return entry.second; });
    Context::Tally& tally = context.conditions[text];
    tally.met = tally.met || met;
    if (!met) {
      for (const auto& entry : listed) tally.other_values.emplace(entry.first);
      if (subject == Subject::sites && context.role != Role::served) continue;
    }
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (listed.at(cells[i]) == condition.excludes) unwanted[i] = true;
    }
  }
  std::vector<std::size_t> indices;
  for (std::size_t i = 0; i < unwanted.size(); ++i) {
    if (unwanted[i]) indices.push_back(i);
  }
  return indices;
}

void warn_of_records_not_in_use(const Records& records, const Columns& columns, Subject subject,
                                const std::vector<std::size_t>& unwanted, std::string_view file, Context& context) {
  if (context.role == Role::candidates || context.role == Role::served) return;  // Those may well be plans.
  for (const Column& column : columns.all()) {
    const bool may_say = std::ranges::any_of(std::array{"0", "1", "planned"},
                                             [&](const char* cell) { return says_not_in_use(column, cell); });
    if (!may_say || is_named_by_an_option(column, columns, context.options)) continue;
    const auto cells = records.values(column, unwanted);
    std::set<std::string_view> values;
    std::vector<std::size_t> idle;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (!says_not_in_use(column, cells[i])) continue;
      values.insert(cells[i]);
      idle.push_back(i);
    }
    if (idle.empty()) continue;
    context.warn(
        file, records.line(idle[0]),
        fmt::format("{} is {}, but {} that it marks as not in use {} read like any other; --where {} leaves "
                    "out such rows",
                    quote(column.title), quote(cells[idle[0]]),
                    counted(idle.size(), subject == Subject::sites ? "site" : "link"), idle.size() == 1 ? "is" : "are",
                    printable(fmt::format("'{}!={}'", column.title, fmt::join(values, ",")))));
  }
}

void require_conditions_met(const Context& context, std::string_view file) {
  for (const std::string& text : context.options.where) {
    const auto found = context.conditions.find(text);
    if (found == context.conditions.end()) {
      fail(file, 0, fmt::format("no column {} was found for --where", quote(parse_condition(text).column)));
    }
    const auto& [met, values] = found->second;
    if (met) continue;
    fail(file, 0,
         fmt::format("no row meets --where {}; the values are {}", quote(text),
                     quote_some({values.begin(), values.end()})));
  }
}

void remove_left_out(Network& network) {
  network.links_left_out = std::erase_if(network.links, [](const ListedLink& link) { return link.left_out; });
  if (network.unwanted_sites.empty()) return;
  std::vector<int> new_index;
  std::vector<Site> sites = std::exchange(network.sites, {});
  const std::vector<int> lines = std::exchange(network.site_lines, {});
  for (std::size_t i = 0; i < sites.size(); ++i) {
    const bool unwanted = std::ranges::binary_search(network.unwanted_sites, i);
    new_index.push_back(unwanted ? -1 : static_cast<int>(network.sites.size()));
    unwanted ? network.sites_left_out.push_back(std::move(sites[i])) : network.add_site(std::move(sites[i]), lines[i]);
  }
  for (auto& [alias, site] : network.aliases) {
    site = new_index[site];
    if (site < 0) network.aliases_left_out.push_back(alias);
  }
  std::erase_if(network.aliases, [](const auto& alias) { return alias.second < 0; });
  network.unwanted_sites.clear();
}

}  // namespace kconnect::reading
