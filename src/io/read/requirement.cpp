#include "io/read/requirement.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "io/read/joining/attach.hpp"
#include "io/read/network/columns.hpp"

namespace kconnect::reading {
namespace {

// A list of bare names may or may not start with a title. One that is a site is a site.
void drop_title(Network& list, SiteIndex& index, const ReadOptions& options) {
  if (!list.may_start_with_title || list.sites.empty()) return;
  const std::string& first = list.sites[0].name;
  if (index.find(first, list.file, list.site_lines[0])) return;
  const auto has_digit = [](const Site& site) { return std::ranges::any_of(site.name, is_digit); };
  const bool above_numbers =
      list.sites.size() > 1 && !has_digit(list.sites[0]) && std::ranges::all_of(index.sites(), has_digit);
  if (!above_numbers && !Columns({first}, options).has(Field::name)) return;
  list.sites.erase(list.sites.begin());
  list.site_lines.erase(list.site_lines.begin());
}

int site_called(const std::string& name, std::string_view option, std::string_view file, int line, SiteIndex& index) {
  if (const auto site = index.find(name, file, line)) return *site;
  std::vector<std::string> examples;
  for (std::size_t i = 0; i < std::min<std::size_t>(index.sites().size(), 3); ++i) {
    examples.push_back(index.sites()[i].name);
  }
  fail(file, line,
       fmt::format("unknown site {} for {}; the sites have names such as {}", quote(name), option,
                   quote_some(examples)));
}

// The site that each entry of the list stands for: by its name, unless `sites` has found one by its place.
std::vector<int> sites_listed(const Network& list, std::string_view option, SiteIndex& index,
                              std::vector<int> sites = {}) {
  sites.resize(list.sites.size(), -1);
  for (std::size_t i = 0; i < list.sites.size(); ++i) {
    if (sites[i] < 0) sites[i] = site_called(list.sites[i].name, option, list.file, list.site_lines[i], index);
  }
  return sites;
}

// A planner knows the building, not the junction that serves it. A bare number may be no more than a row's position.
void label_after_point(int site, const Site& entry, SiteIndex& index) {
  const Site& junction = index.sites()[site];
  const std::string& label = entry.label.empty() ? entry.name : entry.label;
  if (!entry.position || !junction.label.empty() || label == junction.name) return;
  if (!std::ranges::all_of(label, is_digit)) index.give_label(site, label);
}

// Entries that go to the same site add their weights, and the greatest need counts. An unset need is k, which is not
// known yet: it is at least 1, and is taken to be no more than a need above 1.
void serve(const Network& list, const std::vector<int>& sites, SiteIndex& index, Context& context) {
  std::map<int, Site> served;
  std::vector<std::string> in_doubt;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    const Site& entry = list.sites[i];
    const auto [found, is_first] = served.try_emplace(sites[i], entry);
    if (is_first) continue;
    Site& all = found->second;
    const std::optional<int> greatest = std::max(all.need, entry.need);
    const bool has_k = !all.need || !entry.need;
    if (has_k && greatest > 1) in_doubt.push_back(index.sites()[sites[i]].name);
    all.need = has_k && greatest <= 1 ? std::nullopt : greatest;
    all.supply = all.supply || entry.supply;
    all.reliable = all.reliable || entry.reliable;
    all.weight += entry.weight;
  }
  if (!in_doubt.empty()) {
    context.warn(list.file, 0,
                 "where an entry with a need and one without go to the same site, that need counts, even if -k is "
                 "greater: " +
                     quote_some(in_doubt));
  }
  for (int i = 0; i < std::ssize(index.sites()); ++i) {
    Site& site = index.site(i);
    const auto found = served.find(i);
    if (found == served.end()) {
      site.need = 0;
      continue;
    }
    const Site& entry = found->second;
    label_after_point(i, entry, index);
    if (entry.need || context.options.k_column.empty()) site.need = entry.need;
    site.supply = site.supply || entry.supply;
    site.reliable = site.reliable || entry.reliable;
    if (list.has_weights) site.weight = entry.weight;
  }
}

}  // namespace

void apply_requirement(Files& files, SiteIndex& index, std::vector<ResolvedLink>& links, Context& context) {
  const ReadOptions& options = context.options;
  if (files.serve) {
    Network& list = *files.serve;
    drop_title(list, index, options);
    if (list.sites.empty()) fail(list.file, 0, "--serve needs names or points, and there are none here");
    serve(list, sites_listed(list, "--serve", index, attach_points(list, index, links, files.main, context)), index,
          context);
  }
  if (files.needs) {
    const std::vector<int> sites = sites_listed(*files.needs, "a need", index);
    for (std::size_t i = 0; i < sites.size(); ++i) index.site(sites[i]).need = files.needs->sites[i].need;
  }
  const std::string& file = files.main.file;
  for (const std::string& name : options.supply)
    index.site(site_called(name, "--supply", file, 0, index)).supply = true;
  for (const std::string& name : options.reliable) {
    index.site(site_called(name, "--reliable", file, 0, index)).reliable = true;
  }
  // Without a supply the sites would have to reach each other, which is another problem.
  if (options.supply_column != "none" && !options.supply_column.empty() &&
      std::ranges::none_of(index.sites(), &Site::supply)) {
    fail(file, 0, fmt::format("the column {} marks no site as a supply", quote(options.supply_column)));
  }
}

std::string requirement_in_words(const Problem& problem) {
  const auto relays = std::ranges::count(problem.sites, 0, &Site::need);
  const auto supplies = std::ranges::count(problem.sites, true, &Site::supply);
  const auto reliable = std::ranges::count(problem.sites, true, &Site::reliable);
  std::string words;
  if (relays > 0) words += fmt::format(", {} served", std::ssize(problem.sites) - relays);
  if (supplies > 0) words += fmt::format(", {} {}", supplies, supplies == 1 ? "supply" : "supplies");
  if (reliable > 0) words += fmt::format(", {} reliable", reliable);
  return words.empty() ? words : fmt::format(" ({})", words.substr(2));
}

}  // namespace kconnect::reading
