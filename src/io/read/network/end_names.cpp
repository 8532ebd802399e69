#include "io/read/network/end_names.hpp"

#include <algorithm>
#include <string>

#include "io/read/text/unicode.hpp"

namespace kconnect::reading {
namespace {

bool is_all_drawn(const Network& network) {
  return std::ranges::none_of(network.links, [](const ListedLink& link) { return link.route.empty(); });
}

// A file of lines may describe its sites, and their labels may be the main file's names.
bool names_no_site_of(const Network& main, const Network& lines) {
  EndNames names = named_ends(lines);
  if (names.empty()) return false;
  for (const Site& site : lines.sites) {
    if (!site.label.empty()) names.insert(site.label);
  }
  return known_ends(names, main) == 0;
}

}  // namespace

EndNames named_ends(const Network& network) {
  EndNames ends;
  for (const ListedLink& link : network.links) {
    if (!link.source.name.empty() && !link.target.name.empty()) ends.insert({link.source.name, link.target.name});
  }
  return ends;
}

std::size_t known_ends(const EndNames& ends, const Network& network) {
  if (ends.empty()) return 0;
  std::unordered_set<std::string> known;
  for (const Site& site : network.sites) known.insert({loose_key(site.name), loose_key(site.label)});
  for (const auto& alias : network.aliases) known.insert(loose_key(alias.first));
  return std::ranges::count_if(ends, [&](std::string_view end) { return known.contains(loose_key(end)); });
}

void note_keys(const Records& records, Network& network) {
  constexpr std::size_t most_tried = 1000;
  for (std::size_t column = 0; column < std::min(records.titles().size(), most_tried); ++column) {
    const auto cells = records.values(Column{column, "", "", ""});
    EndNames seen = {""};
    const auto is_new = [&](std::string_view cell) { return seen.insert(cell).second; };
    if (!cells.empty() && std::ranges::all_of(cells, is_new)) network.keys.emplace_back(cells.begin(), cells.end());
  }
}

void name_sites_by_key(const EndNames& ends, Network& network) {
  if (known_ends(ends, network) == ends.size()) return;
  for (const std::vector<std::string>& key : network.keys) {
    const auto covered = std::ranges::count_if(key, [&](const std::string& value) { return ends.contains(value); });
    if (covered < std::ssize(ends)) continue;
    for (std::size_t i = 0; i < key.size(); ++i) {
      Site& site = network.sites[i];
      if (site.label.empty() && site.name != std::to_string(i + 1)) site.label = site.name;
      site.name = key[i];
    }
    return;
  }
}

bool go_by_drawing(Network& network) {
  if (!is_all_drawn(network)) return false;
  for (ListedLink& link : network.links) {
    if (link.source.name.empty()) continue;
    link.source = {"", link.route.front()};
    link.target = {"", link.route.back()};
  }
  if (network.naming == Naming::open) {
    network.sites.clear();
    network.site_lines.clear();
  }
  return true;
}

void match_other_files(Files& files, Context& context) {
  Network& main = files.main;
  if (!main.keys.empty()) {
    EndNames ends;
    for (const Network* network : files.all()) ends.merge(named_ends(*network));
    name_sites_by_key(ends, main);
  }
  if (!context.options.source_column.empty()) return;
  const bool is_open = main.naming == Naming::open;
  const auto is_placed = [](const Site& site) { return site.position.has_value(); };
  const auto is_by_place = [](const ListedLink& link) { return link.source.name.empty(); };
  if (is_open ? !std::ranges::all_of(main.links, is_by_place) : std::ranges::none_of(main.sites, is_placed)) return;
  for (Network* other : files.all()) {
    if (other == &main || other->naming != Naming::open || !is_all_drawn(*other)) continue;
    if (names_no_site_of(main, *other) && (!is_open || context.corrects())) go_by_drawing(*other);
  }
}

}  // namespace kconnect::reading
