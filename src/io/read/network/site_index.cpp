#include "io/read/network/site_index.hpp"

#include <fmt/core.h>

#include "io/read/geo/surface.hpp"
#include "io/read/text/unicode.hpp"

namespace kconnect::reading {

SiteIndex::SiteIndex(Network& main, Context& context) : main_(&main), context_(&context) {
  for (std::size_t i = 0; i < main.sites.size(); ++i) {
    Site& site = main.sites[i];
    if (main.naming == Naming::open) {
      const int index = resolve_name(site.name, main, main.site_lines[i]);
      sites_[index].position = site.position;
      if (is_utf8(site.label)) sites_[index].label = site.label;
      continue;
    }
    if (site.name.empty()) fail(main.file, main.site_lines[i], "the site has no name; --name-column chooses the names");
    add(std::move(site), main.file, main.site_lines[i]);
  }
  make_names_unique();
  for (const auto& [alias, site] : main.aliases) by_label_.add(visual_key(alias), site);
  for (const std::string& alias : main.aliases_left_out) names_left_out_.insert(loose_key(alias));
  for (const Site& site : main.sites_left_out) {
    names_left_out_.insert({loose_key(site.name), loose_key(site.label)});
    if (site.position) places_left_out_.emplace(site.position->x, site.position->y);
  }
  for (const Site& site : sites_) {
    if (site.position) places_left_out_.erase({site.position->x, site.position->y});
  }
}

void SiteIndex::make_names_unique() {
  if (by_name_.size() == sites_.size()) return;
  index_other_spellings();  // The shared name stays known, as an ambiguous one.
  std::unordered_map<std::string, int> last_number;
  std::vector<std::string> shared;
  for (int i = 0; i < static_cast<int>(sites_.size()); ++i) {
    const std::string name = sites_[i].name;
    if (by_name_.find(name).second < 0) continue;
    int& number = last_number[name];
    if (number == 0) shared.push_back(name);
    while (has_name(sites_[i].name)) sites_[i].name = fmt::format("{}#{}", name, ++number);
    by_name_.add(sites_[i].name, i);
  }
  context_->warn(
      main_->file, 0,
      fmt::format("sites that share a name stay distinct, with #1, #2 and so on added: {}", quote_some(shared)));
}

int SiteIndex::add(Site site, std::string_view file, int line) {
  limit_length(file, line, site.name);
  // An escape such as &#xD800; can spell what no encoding could.
  if (!is_utf8(site.name) || !is_utf8(site.label)) fail(file, line, "the site's name or label is not valid Unicode");
  const auto index = static_cast<int>(sites_.size());
  by_name_.add(site.name, index);
  sites_.push_back(std::move(site));
  return index;
}

void SiteIndex::index_other_spellings() {
  for (; spellings_indexed_ < sites_.size(); ++spellings_indexed_) {
    const Site& site = sites_[spellings_indexed_];
    const auto index = static_cast<int>(spellings_indexed_);
    if (const std::string key = visual_key(site.name); key != site.name) by_look_.add(key, index);
    if (const std::string key = loose_key(site.name); key != site.name) by_loose_name_.add(key, index);
    if (!site.label.empty()) index_label(index);
  }
}

void SiteIndex::index_label(int site) {
  by_label_.add(visual_key(sites_[site].label), site);
  by_loose_name_.add(loose_key(sites_[site].label), site);
}

void SiteIndex::give_label(int site, const std::string& label) {
  if (!is_utf8(label)) return;
  sites_[site].label = label;
  if (static_cast<std::size_t>(site) < spellings_indexed_) index_label(site);
}

int SiteIndex::only(const Matches& matches, std::string_view what, std::string_view file, int line) const {
  if (matches.second < 0) return matches.first;
  fail(file, line,
       fmt::format("{} is ambiguous: it fits the sites {} and {}; give one of those names, or choose other "
                   "names with --name-column",
                   what, quote(sites_[matches.first].name), quote(sites_[matches.second].name)));
}

Matches SiteIndex::spelled(const NameTable& names, const std::string& key) const {
  Matches matches;
  for (const NameTable* index : {&names, &by_name_}) {
    const Matches found = index->find(key);
    matches.add(found.first);
    matches.add(found.second);
  }
  return matches;
}

bool SiteIndex::is_left_out(const End& end) const {
  if (end.name.empty()) return places_left_out_.contains({end.place.x, end.place.y});
  return !names_left_out_.empty() && !has_name(end.name) && names_left_out_.contains(loose_key(end.name));
}

int SiteIndex::resolve(const End& end, const Network& from, int line) {
  if (is_left_out(end)) return left_out;
  return end.name.empty() ? resolve_place(end, from, line) : resolve_name(end.name, from, line);
}

std::optional<int> SiteIndex::find(const std::string& name, std::string_view file, int line) {
  index_other_spellings();
  Matches matches = spelled(by_name_, name);
  if (matches.first < 0) matches = spelled(by_look_, visual_key(name));
  if (matches.first < 0) matches = spelled(by_label_, visual_key(name));
  if (matches.first < 0) matches = spelled(by_loose_name_, loose_key(name));
  if (matches.first < 0) return std::nullopt;
  return matches.second < 0 ? matches.first : only(matches, quote(name), file, line);
}

int SiteIndex::resolve_name(const std::string& name, const Network& from, int line) {
  const auto one = [&](const Matches& matches) {
    return matches.second < 0 ? matches.first : only(matches, quote(name), from.file, line);
  };
  if (const Matches found = by_name_.find(name); found.first >= 0) return one(found);
  const bool own = &from == main_;
  if (!own || main_->naming == Naming::names) {
    if (const auto site = find(name, from.file, line)) return *site;
  } else {
    index_other_spellings();
    if (const int site = one(spelled(by_look_, visual_key(name))); site >= 0) return site;
    // Within one list of links "a" and "A" may well be two sites, and nothing says otherwise.
    // A column of ids with a gap is saved by pandas as 7.0, and the one beside it as 7.
    const std::string other_numeral = name.ends_with(".0") ? name.substr(0, name.size() - 2) : name + ".0";
    if (spelled(by_loose_name_, loose_key(name)).first >= 0 || (is_digit(name[0]) && has_name(other_numeral))) {
      lookalikes_.push_back(name);
    }
  }
  if (main_->naming != Naming::open) {
    fail(from.file, line,
         fmt::format("unknown site {}{}", quote(name), own ? "" : ": it is not in " + printable(main_->file)));
  }
  if (!own) added_by_others_.push_back(name);
  return add({name}, from.file, line);
}

Matches SiteIndex::sites_at(const Point& place) {
  for (; places_indexed_ < sites_.size(); ++places_indexed_) {
    if (const auto& position = sites_[places_indexed_].position)
      by_place_.add(*position, static_cast<int>(places_indexed_));
  }
  return by_place_.find(place);
}

int SiteIndex::add_distinct(Site site, std::string_view file, int line) {
  const std::string name = site.name;
  while (has_name(site.name)) site.name = fmt::format("{}#{}", name, 1 + ++times_taken_[name]);
  return add(std::move(site), file, line);
}

int SiteIndex::junction_at(const Point& place) {
  const Matches matches = sites_at(place);
  const auto gap = [&](int site) { return Surface().distance(place, sites_[site].position.value_or(place)); };
  if (matches.second >= 0 && gap(matches.second) < gap(matches.first)) return matches.second;
  return matches.first >= 0 ? matches.first : add_junction(place);
}

int SiteIndex::add_junction(const Point& place) {
  junctions_.resize(sites_.size());
  junctions_.push_back(true);
  return add_distinct({fmt::format("{} {}", place.x, place.y), "", place}, main_->file, 0);
}

int SiteIndex::resolve_place(const End& end, const Network& from, int line) {
  const Matches matches = sites_at(end.place);
  if (matches.first >= 0 && matches.second < 0) return matches.first;
  const ReadOptions& options = context_->options;
  const bool may_add = (main_->naming == Naming::open && &from == main_) || end.fork || !options.snap.empty() ||
                       is_among(options.join, "vertices crossings");
  if (matches.first < 0 && may_add) return add_junction(end.place);
  if (matches.first >= 0 && is_junction(matches.second)) return junction_at(end.place);
  const std::string coordinates = fmt::format("{} {}", end.place.x, end.place.y);
  if (matches.first >= 0) return only(matches, "the line's end at " + coordinates, from.file, line);
  fail(from.file, line,
       fmt::format("no site lies at the line's end, {}; give --snap 5m to reach one that is near, --join vertices to "
                   "make it a new site, or the line a source and a target",
                   coordinates));
}

std::vector<Site> SiteIndex::finish() && {
  if (!lookalikes_.empty()) {
    context_->warn(main_->file, 0,
                   "these differ from another name only in letter case, spacing or punctuation, and are read as sites "
                   "of their own: " +
                       quote_some(lookalikes_));
  }
  if (!added_by_others_.empty()) {
    context_->warn(main_->file, 0, "the other files add sites that this one lacks: " + quote_some(added_by_others_));
  }
  return std::move(sites_);
}

}  // namespace kconnect::reading
